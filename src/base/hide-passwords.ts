const AS_PARAMETER = /(?<=[?&;\s](?:password|passwd|pwd)=)[^&;\s"']+/gi;
const LONGEST_SEARCHED = 10_000;

/**
 * Hides the password of each URL or connection string in a text. In a whole value, as against a sentence or a line, the
 * password may have spaces: a URL gets into a message just when it is malformed.
 */
export function hidePasswords(text: string, isValue = false): string {
  if (!text.includes("@") && !text.includes("=")) return text;
  const hide = (part: string) => {
    const end = part.lastIndexOf("@");
    const start = /^[^]*?:\/\/[^\s:/]*:|^(?!mailto:)["']?[\w.-]+:(?!\/\/)/.exec(part.slice(0, LONGEST_SEARCHED));
    return start && start[0].length < end ? `${start[0]}***${part.slice(end)}` : part;
  };
  const isWhole = isValue && text.includes("://");
  return (isWhole ? hide(text) : text.replace(/\S+/g, hide)).replace(AS_PARAMETER, "***");
}
