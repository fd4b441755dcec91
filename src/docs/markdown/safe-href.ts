const ALLOWED = /^(?:(?:https?|ftp):\/\/|mailto:|[^:&\\]*(?:[/?#]|$))/i;

/**
 * The address of a link, spelt so that it means the same in Markdown, in a table and in HTML; `undefined` unless it is
 * relative or leads to the web or to mail.
 */
export function safeHref(written: string): string | undefined {
  const href = written.trim().replaceAll("&amp;", "&");
  if (href === "" || !ALLOWED.test(href)) return undefined;
  const encode = (text: string) => Buffer.from(text).toString("hex").toUpperCase().replace(/../g, "%$&");
  // eslint-disable-next-line no-control-regex
  return href.replace(/[\s\0-\x1f\x7f-\x9f"()<>[\\\]`{|}]|(?<=&#?\w{1,32});/g, encode);
}
