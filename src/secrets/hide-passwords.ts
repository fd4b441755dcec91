/** What stands in every output where a secret was. */
export const HIDDEN = "***";

const AS_PARAMETER = /(?<=(?:^|[?&;\s])(?:password|passwd|pwd)=)[^&;\s"']+/gi;
const BEFORE_PASSWORD = /^[^]*?:(?:\\?\/){2}[^\s:/]*:(?! )|^(?!mailto:|npm:)["']?[\w.-]+:(?!\/\/)/;
/** `http://host:3000/@scope` and `ssh://git@host:repo@v1` have a colon and an `@`, but no password. */
const AFTER_HOST =
  /^[^@]*?\b(?:(?:https?|wss?):\/\/[\w.-]+:\d{1,5}(?:\/|\?[\w.-]+=)|ssh:\/\/git@[\w.-]+:)(?![^]*:\/\/)/;
const IMAGE_DIGEST = /^[^@]*@sha\d+:[\da-f]+["',]*$/;
const LONGEST_SEARCHED = 10_000;

/**
 * Hides the password of each URL or connection string in a text. In a whole value, as against a sentence or a line, the
 * password may have spaces: a URL gets into a message just when it is malformed.
 */
export function hidePasswords(text: string, isValue = false): string {
  if (!text.includes("@") && !text.includes("=")) return text;
  // JSON may have a backslash before each slash.
  const isWhole = isValue && /:(?:\\?\/){2}/.test(text);
  return (isWhole ? hideInWord(text) : text.replace(/\S+/g, hideInWord)).replace(AS_PARAMETER, HIDDEN);
}

/** A line with one star for each character of a password, so that its columns stay. */
export function maskPasswords(line: string): string {
  const range = passwordRange(line);
  return range ? line.slice(0, range.start).padEnd(range.end, "*") + line.slice(range.end) : line;
}

/** The password in a URL or connection string, if it has one. */
export function passwordOf(text: string): string | undefined {
  const range = passwordRange(text);
  return range && text.slice(range.start, range.end);
}

function hideInWord(word: string): string {
  const end = word.lastIndexOf("@");
  if (end < 0) return word;
  const searched = word.slice(0, LONGEST_SEARCHED);
  if (AFTER_HOST.test(searched) || IMAGE_DIGEST.test(searched)) return word;
  const before = BEFORE_PASSWORD.exec(searched)?.[0];
  return before !== undefined && before.length < end ? before + HIDDEN + word.slice(end) : word;
}

/** From the first character that would be hidden to the last. */
function passwordRange(text: string): { start: number; end: number } | undefined {
  const hidden = hidePasswords(text, true);
  if (hidden === text) return undefined;
  let start = 0;
  while (text[start] === hidden[start]) start++;
  const shorter = Math.min(text.length, hidden.length);
  let kept = 0;
  while (kept < shorter - start && text.at(-1 - kept) === hidden.at(-1 - kept)) kept++;
  return { start, end: text.length - kept };
}
