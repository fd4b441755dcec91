const PLACEHOLDER = [
  // A fallback, as in `${NAME:-dev}` or `${NAME:dev}`, is a written password.
  /\$\{(?:(?:env|file|secrets?|sys|vault):)?[\w.]+(?::?-|:?\?[\w ]*)?\}/,
  /\$\(\w+\)|\$[A-Z_]+|\{\{[^{}@=]*\}\}|<[\w -]+>|%s|%\(\w+\)s/,
  // ODBC puts a real password in braces, so the word in them must say that it stands for one.
  /\{(?:\d?|(?:[a-z]+_|db)?(?:[pP]ass(?:word|wd)?|pwd?|secret|token)|(?:[A-Z]+_)?PASSWORD)\}/,
]
  .map(({ source }) => source)
  .join("|");
const WHOLE = new RegExp(`^(?:${PLACEHOLDER})$`);
const AS_PASSWORD = new RegExp(`(?<=[:=])(?:${PLACEHOLDER})(?=[@&;\\s"']|$)`, "g");
const USER_WITH_FALLBACK = /(?<=:\/\/)\$\{\w+:-[\w.-]*\}/g;

/** Tells whether a text only stands for a secret that some program fills in. */
export function isPlaceholder(text: string): boolean {
  return WHOLE.test(text);
}

/** A URL or connection string without the placeholders that would be taken for its password. */
export function withoutPlaceholders(text: string): string {
  return text.replace(USER_WITH_FALLBACK, "user").replace(AS_PASSWORD, "");
}
