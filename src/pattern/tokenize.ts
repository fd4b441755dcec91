const TOKEN =
  /\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]..\\u[dD][c-fC-F]..|u.{4}|x..|c.|k<[^>]*>|[1-9]\d*|.)|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?|(?:[*+?]|\{[\d,]+\})\??|./gsu;

/** Splits a valid JavaScript pattern into characters, escapes, whole classes, openings of groups and quantifiers. */
export function tokenize(source: string): string[] {
  return source.match(TOKEN) ?? [];
}

/** Tells whether a token is a back-reference. */
export function isReference(token: string): boolean {
  return /^\\[1-9k]/.test(token);
}
