import fc from "fast-check";
import { envQuotesFor } from "../../src/formats/env/env-writer.js";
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

const SIMPLE_VALUES = words(`1 -1.5 a b:c yes ~ "a" 'a' [] {} [a,1] -a a#b é 010 .inf 9007199254740993 | *x "a:`);

/** YAML of nested blocks, with lines that are often, but not always, well indented. */
export const blockYaml = damaged(
  fc
    .array(
      fc.tuple(
        fc.constantFrom("", "", "", "  ", "  ", "    ", " "),
        fc.constantFrom("", "", "", "- ", "- ", "-", "-   "),
        fc.constantFrom("", "a:", "b:", "c: ", "d: ", "e: ", "f: ", "1: ", '"g h": ', "__proto__: "),
        fc.oneof(fc.constant(""), fc.constantFrom("a b", "[ 'a' , b c ]", ...SIMPLE_VALUES)),
        fc.constantFrom("\n", "\n", "\n", " # c\n", " \n", "\n\n", "\n#\n"),
      ),
      { minLength: 1, maxLength: 5 },
    )
    .map((lines) => lines.flat().join("")),
  TOKENS.yaml,
);

const LATER_LINES = [
  "\n  x",
  "\n  x y ",
  "\n    z",
  "\n   - z",
  "\n",
  "\n ",
  "\n     ",
  "\n  # c",
  "\n# c",
  "\n  k: v",
  "\n  1",
];
const IN_BRACKETS = [
  ...words(`a 1 "q" 'q' "\\n" a:b [ ] {k: {"k": } [] {} , , , k: null 😀`),
  " ",
  " ",
  " #c\n  ",
  "\n",
  "\n  ",
];
const pieces = (list, maxLength) => fc.array(fc.constantFrom(...list), { maxLength }).map((all) => all.join(""));
const richValue = fc.oneof(
  fc.tuple(fc.constantFrom(...words("| |- |+ > >- >+ w"), "| # c"), pieces(LATER_LINES, 4)).map((all) => all.join("")),
  fc
    .tuple(fc.constantFrom(["[", "]"], ["{k: ", "}"]), pieces(IN_BRACKETS, 5))
    .map(([[open, close], inside]) => open + inside + close),
  fc.constantFrom(...words(`*x *x *y null 1 #c 'it''s' "\\"#" "\\u00e9" "\\e" "a"b`), "", '"a #b" # c'),
  fc.constantFrom("\n  k: 1\n  j: 2", "\n  <<: *x\n  k: 3", "\n  j: 4\n  <<: *x", "\n  - 1", "\n- k:\n  j: ~"),
);

/** YAML with texts of several lines, brackets, escapes, anchors and merges. */
export const richYaml = damaged(
  fc
    .array(fc.tuple(fc.constantFrom("", "", "&x ", "&y "), richValue), { minLength: 1, maxLength: 3 })
    .chain((entries) =>
      fc.tuple(fc.boolean(), fc.constantFrom("", "\n", "\n\n")).map(([isList, end]) => {
        const lines = entries.map(([anchor, value], index) => `${isList ? "-" : `key ${index}:`} ${anchor}${value}`);
        return lines.join("\n") + end;
      }),
    ),
  TOKENS.yaml,
);

const typed = fc.oneof(awkwardText, fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }), fc.boolean());
const big = fc.bigInt({ min: 2n ** 53n + 1n, max: 2n ** 63n - 1n });
const special = fc.constantFrom(NaN, Infinity, -Infinity);
const name = fc.oneof(fc.stringMatching(/^[A-Z_1]{1,3}$/), fc.constantFrom("__proto__", "export", "é.x"));
const iniText = awkwardText.filter((text) => !/[\0\r]/.test(text) && !(text.includes('"') && text.includes("'")));

/** For each format, values that it can hold. */
export const WRITABLE = {
  json: dicts(fc.oneof(typed, big, fc.constant(null))),
  jsonc: dicts(fc.oneof(typed, big, fc.constant(null))),
  yaml: dicts(fc.oneof(typed, big, special, fc.constant(null))),
  toml: dicts(fc.oneof(typed, big, special)),
  env: fc.dictionary(
    name,
    awkwardText.filter((text) => !text.includes("\0") && !text.endsWith("\\") && envQuotesFor(text).length > 0),
    { noNullPrototype: true },
  ),
  ini: fc.dictionary(name, fc.oneof(iniText, fc.dictionary(name, iniText, { noNullPrototype: true })), {
    noNullPrototype: true,
  }),
};

/** Notes to hand out in turn to the keys of a value. */
export const noteLists = fc.array(
  fc.record({ comment: awkwardText, commentedOut: fc.constantFrom(false, false, true) }, { requiredKeys: [] }),
  { minLength: 1 },
);
