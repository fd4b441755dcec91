import fc from "fast-check";
import { damaged, soup } from "../fuzz/fuzz.js";

const COMMON = ["\n", "\n", "\n", "\r\n", "\r", " ", " ", "\t", "a", "b", "é", "1", '"', "'", "\\", "#", "__proto__"];
const NUMBERS = ["-", ".", "0", "e", "9007199254740993", "1e999", "true", "null"];
const words = (text) => text.split(" ");

/** The pieces that each format is made of. */
export const TOKENS = {
  json: [...COMMON, ...NUMBERS, ...words('{ } [ ] , : "a" "a": "b": "1": ":" \\" \\u0061 // /* */')],
  yaml: [
    ...[
      ...COMMON,
      ...NUMBERS,
      "a: ",
      "b: ",
      "a:\n",
      "- ",
      "  ",
      "\n  ",
      "? ",
      ": ",
      " #",
      "<<: ",
      "&x ",
      "!t ",
      "---\n",
    ],
    ...words("{ } [ ] , : *x | > |- !!int ... ~ yes 0x1F @ %"),
  ],
  toml: [
    ...COMMON,
    ...NUMBERS,
    "a = ",
    "b = ",
    "a = 1\n",
    "[a]\n",
    "[a.b]\n",
    "[[a]]\n",
    ...words(`{ } [ ] , = """ ''' 2031-04-09`),
  ],
  env: [...COMMON, "export ", " #", "\xa0", ...words("A= B= = ` $ \\n :")],
  ini: [...COMMON, "a = ", "b: ", "  ", " ;", "[a]\n", ...words("[ ] = : ; ://")],
};

const AWKWARD = words(
  `yes No null ~ 1 2.20 1e3 0o7 1_0 12:30 2031-04-09 .inf << - a:b __proto__ toString $A "a" 'a' [a] a=b`,
);

/** Texts that some format takes for something else. */
export const awkwardText = fc.oneof(
  fc.constantFrom("", "a b", "a: b", "a #b", "a ;b", " a", "a\nb", ...AWKWARD),
  fc.stringMatching(/^[a-z]{1,6}$/),
  soup([...TOKENS.ini, "\u2028", "\x85", "\x1b", "\ufeff", "*/", "`", "$"], 6),
);

/** Dicts of lists and dicts, with the given scalars. */
export function dicts(scalar, key = awkwardText) {
  const dictOf = (value) =>
    fc.array(fc.tuple(key, value), { maxLength: 4 }).map((entries) => Object.fromEntries(entries));
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, scalar, scalar, fc.array(tie("value"), { maxLength: 3 }), tie("dict")),
    dict: dictOf(tie("value")),
  })).dict;
}

/** JSON texts, some whole and some broken. */
export const jsonTexts = fc.oneof(
  soup(TOKENS.json),
  damaged(
    fc
      .tuple(dicts(fc.oneof(awkwardText, fc.double(), fc.boolean())), fc.nat(1))
      .map(([value, indent]) => JSON.stringify(value, null, indent)),
    TOKENS.json,
  ),
);
