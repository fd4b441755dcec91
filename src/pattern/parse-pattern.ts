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

/** A part of a pattern. A `set` matches one character, and an `edge` is `^`, `$`, `\b` or `\B`. */
export type Term =
  | { kind: "set" | "edge" | "reference"; source: string }
  | { kind: "group"; opening: string; options: Term[][] }
  | { kind: "repeat"; body: Term; min: number; max: number };

/** Parses a valid JavaScript pattern. */
export function parsePattern(source: string): Term {
  const tokens = tokenize(source).reverse();
  const parseGroup = (opening: string): Term => {
    let terms: Term[] = [];
    const options = [terms];
    for (let token = tokens.pop(); token !== undefined && token !== ")"; token = tokens.pop()) {
      if (token === "|") options.push((terms = []));
      else if (token[0] === "(") terms.push(parseGroup(token));
      else if ("*+?{".includes(token[0]!)) terms.push(repeat(terms.pop()!, token));
      else if (["^", "$", "\\b", "\\B"].includes(token)) terms.push({ kind: "edge", source: token });
      else terms.push({ kind: isReference(token) ? "reference" : "set", source: token });
    }
    return { kind: "group", opening, options };
  };
  return parseGroup("(");
}

function repeat(body: Term, quantifier: string): Term {
  const sign = quantifier[0];
  if (sign !== "{") return { kind: "repeat", body, min: sign === "+" ? 1 : 0, max: sign === "?" ? 1 : Infinity };
  const [min, max = min] = quantifier.slice(1, quantifier.indexOf("}")).split(",");
  return { kind: "repeat", body, min: Number(min), max: max ? Number(max) : Infinity };
}
