import { integerOf } from "../tree/node.js";

const BOTH: [string, unknown][] = [
  ["", null],
  ["~", null],
  ["null", null],
  ["true", true],
  ["false", false],
  [".inf", Infinity],
  ["+.inf", Infinity],
  ["-.inf", -Infinity],
  [".nan", NaN],
];
const OLD_BOOLS: [string, unknown][] = [
  ["y", true],
  ["yes", true],
  ["on", true],
  ["n", false],
  ["no", false],
  ["off", false],
];

// Made on first use, so that a program that reads no YAML does not pay for them at start-up.
let words: Map<string, unknown> | undefined;
let oldWords: Map<string, unknown> | undefined;

/** Each word counts in lower case, in capitals and with a first capital. */
function spell(meanings: [string, unknown][]): Map<string, unknown> {
  const spellings = (word: string) => [
    word,
    word.toUpperCase(),
    word === ".nan" ? ".NaN" : word.replace(/[a-z]/, (letter) => letter.toUpperCase()),
  ];
  return new Map(meanings.flatMap(([word, value]) => spellings(word).map((spelling) => [spelling, value] as const)));
}

/** What a scalar without quotes means in YAML 1.2, or if `old` in 1.1 as Helm reads it. A date stays text. */
export function plainValue(text: string, old: boolean): unknown {
  if (text.length <= 5) {
    const word = (old ? (oldWords ??= spell([...BOTH, ...OLD_BOOLS])) : (words ??= spell(BOTH))).get(text);
    if (word !== undefined) return word;
  }
  if (text.charCodeAt(0) > 0x39) return text;
  return (old ? oldNumber(text) : number(text)) ?? text;
}

function number(text: string): number | bigint | undefined {
  if (/^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(text)) return integerOf(text);
  return /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/.test(text) ? Number(text) : undefined;
}

/** Tells whether digits with a leading zero are an octal number in YAML 1.1. */
export function isOctalInOldYaml(text: string): boolean {
  return /^[-+]?0[0-7]+$/.test(text);
}

/** Helm has no numbers in base 60, such as `1:30`, and takes a prefix in capitals and after a sign. */
function oldNumber(written: string): number | bigint | undefined {
  if (!/^(?:[-+\d]|\.\d+(?:_\d+)*(?:[eE]|$))/.test(written)) return undefined;
  const text = written.replaceAll("_", "");
  if (isOctalInOldYaml(text)) return integerOf(text.replace("0", "0o"));
  return /^[-+]?(?:0b[01]+|0o[0-7]+|0x[\da-f]+)$/i.test(text) ? integerOf(text) : number(text);
}
