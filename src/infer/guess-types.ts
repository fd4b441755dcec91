import { type Dict, isDict, orderedKeys, setOwn } from "../base/dict.js";
import { type Remarks, wordsIn } from "./remarks.js";
import { secretTest } from "./secrets/looks-secret.js";

// Stricter than the types are: 007, +49301234 and 1e5 are more often codes than numbers.
const NUMBER = /^-?((?:0|[1-9]\d*)(?:\.\d+)?)(?:(?<=\.\d+)[eE][+-]?\d{1,2})?$/;
/** A double holds any number of this many digits. */
const MAX_DIGITS = 15;
const BOOL = /^(?:(true|yes|on)|false|no|off)$/i;
/** Under such a name, `1.10` is not 1.1. */
const NAMES_CODE = /^(?:version|ver|tag|release|revision)$/;
/** Under any name, `20.10` may be a version, while `1.50` and `0.10` are amounts. */
const MAY_BE_VERSION = /^[1-9]\d*\.[1-3]0$/;

/**
 * In samples that have no types (`.env`, INI, CSV), replaces texts by the numbers and booleans that they spell.
 * `areSettings` says that they are no records, in which `9.90` would be a price.
 */
export function guessTypes(samples: readonly Dict[], remarks: Remarks, areSettings: boolean): void {
  const owners = new Map<string, Dict[]>();
  for (const sample of samples) {
    for (const key of orderedKeys(sample)) {
      if (!owners.get(key)?.push(sample)) owners.set(key, [sample]);
    }
  }
  for (const [key, dicts] of owners) {
    const values = dicts.map((dict) => dict[key]);
    guessTypes(values.filter(isDict), remarks, areSettings);
    const read = readerOf(key, values, areSettings);
    for (const dict of dicts) {
      const text = dict[key];
      // Any text is a `str`, so that type refuses nothing here.
      if (text === "" || text === undefined) remarks.add(dict, key, { blankType: "str" });
      if (!read || typeof text !== "string") continue;
      // An empty text is then absent, as it is for `check`.
      setOwn(dict, key, read(text));
      remarks.add(dict, key, { text, isFloat: text.includes(".") });
    }
  }
}

/** One reader must fit all the texts of a key. A version or a password is a text even if it has only digits. */
function readerOf(key: string, values: unknown[], areSettings: boolean): ((text: string) => unknown) | undefined {
  const texts = values.filter((value): value is string => typeof value === "string" && value !== "");
  if (texts.length === 0) return undefined;
  const last = wordsIn(key).at(-1) ?? "";
  const isDottedId = last === "id" && texts.some((text) => text.includes("."));
  const mayBeVersion = areSettings && texts.some((text) => MAY_BE_VERSION.test(text));
  const isText = isDottedId || mayBeVersion || NAMES_CODE.test(last) || secretTest(key)(0);
  const readers = isText ? [readBool] : [readNumber, readBool];
  return readers.find((read) => texts.every((text) => read(text) !== undefined));
}

/** A number that would lose a digit is a text. A table often has all 17 digits of a double, and loses none of them. */
function readNumber(text: string): number | undefined {
  const digits = NUMBER.exec(text)?.[1]?.replace(".", "").replace(/^0+/, "");
  if (digits === undefined) return undefined;
  const isExact = digits.length <= MAX_DIGITS || (text.includes(".") && String(Number(text)) === text);
  return isExact ? Number(text) : undefined;
}

function readBool(text: string): boolean | undefined {
  const match = BOOL.exec(text);
  return match ? match[1] !== undefined : undefined;
}
