import fc from "fast-check";

const SETS = String.raw`a a a b b A k s - \. \n \/ é 😀 . \d \w \W \s \S [ab] [^a] [a-z] [A-Z0-] [^\W_] [\[] [\]a] [-^] \p{Lu} \P{Ll} [^\P{Lu}] \x41 \u{1F600} \u212a`;
const QUANTIFIERS = ["", "", "", "", "*", "+", "?", "*?", "+?", "{2}", "{0,2}", "{2,}", "{1,14}"];
const SCRAPS = String.raw`( ) ) [ ] ] { } ^ $ | * + ? - , . # \ \\ a b 0 1 7 é 😀 [^ (? (?: (?= (?<! (?<x> (?P<x> (?P=x) (?# (?i) (?x) (?ms) (?i: (?> \A \Z \b \d \w \1 \0 \k<x> \p{L} \u \x4 \U0001F600 \_ \- {2} {,2} {2,1}`;

const joined = (part, maxLength, separator = "", minLength = 0) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(separator));

function patternOfDepth(depth) {
  const quantified = (atom) => fc.tuple(atom, fc.constantFrom(...QUANTIFIERS)).map((parts) => parts.join(""));
  const terms = [
    { weight: 12, arbitrary: quantified(fc.constantFrom(...SETS.split(" "))) },
    { weight: 2, arbitrary: fc.constantFrom("^", "$", "^", "$", "\\b", "\\B") },
  ];
  if (depth > 0) {
    const inner = patternOfDepth(depth - 1);
    const group = (...openings) => fc.tuple(fc.constantFrom(...openings), inner).map((parts) => `${parts.join("")})`);
    terms.push({ weight: 5, arbitrary: quantified(group("(", "(?:")) });
    terms.push({ weight: 1, arbitrary: group("(?=", "(?!", "(?<=", "(?<!") });
  }
  return joined(joined(fc.oneof(...terms), 3), 2, "|", 1);
}

/** Valid JavaScript patterns, half of them anchored. */
export const plainPatterns = fc
  .tuple(patternOfDepth(2), fc.constantFrom("@", "@", "@", "^(?:@)$", "^(?:@)$", "^(?:@)", "(a|b)(?:@)\\1"))
  .map(([pattern, frame]) => frame.replace("@", () => pattern));

/** Scraps of both dialects in any order, which seldom make a valid pattern. */
export const anySources = joined(fc.constantFrom(...SCRAPS.split(" "), " ", "\n"), 8);

/** Short texts of the characters that the patterns speak of. */
export const texts = fc.array(
  fc.oneof(
    joined(fc.constantFrom(..."aab"), 5),
    joined(fc.constantFrom(..."abABkKsS01-._/[] \n\réÉ\u017f\u212a😀"), 5),
  ),
  { minLength: 12, maxLength: 12 },
);
