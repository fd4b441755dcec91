import { readInteger } from "../tree/integer.js";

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

/** What a scalar without quotes means in YAML 1.2, or in 1.1 if `old`. A date stays text. */
export function plainValue(text: string, old: boolean): unknown {
  if (text.length <= 5) {
    const word = (old ? (oldWords ??= spell([...BOTH, ...OLD_BOOLS])) : (words ??= spell(BOTH))).get(text);
    if (word !== undefined) return word;
  }
  if (text.charCodeAt(0) > 0x39) return text;
  return (old ? oldNumber(text) : number(text)) ?? text;
}

function number(text: string): number | bigint | undefined {
  if (/^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(text)) return readInteger(text);
  return /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/.test(text) ? Number(text) : undefined;
}

function oldNumber(written: string): number | bigint | undefined {
  if (!/^[-+]?\.?\d/.test(written)) return undefined;
  const text = written.replaceAll("_", "");
  if (/^[-+]?0\d+$/.test(text)) return /[89]/.test(text) ? undefined : readInteger(text.replace("0", "0o"));
  if (/^[-+]?(?:0b[01]+|0x[\da-fA-F]+)$/.test(text)) return readInteger(text);
  if (/^[-+]?(?:[1-9]\d{0,15}(?::[0-5]?\d){1,20}|\d{1,16}(?::[0-5]?\d){1,20}\.\d*)$/.test(text)) {
    const size = text.split(":").reduce((sum, part) => sum * 60 + Math.abs(Number(part)), 0);
    return text[0] === "-" ? -size : size;
  }
  return text.startsWith("0o") ? undefined : number(text);
}
