import { type Dict, isDict, orderedEntries, setOwn } from "../../base/dict.js";
import { keyWords } from "./key-words.js";
import { secretByName } from "./looks-secret.js";
import type { Remarks } from "./remarks.js";

// Stricter than the types are: 007, +49301234 and 1e5 are more often codes than numbers.
const NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+(?:[eE][+-]?\d+)?)?$/;
const BOOL = /^(?:(true|yes|on)|false|no|off)$/i;

type Reader = (text: string) => unknown;
const readNumber: Reader = (text) => (NUMBER.test(text) ? Number(text) : undefined);
const readBool: Reader = (text) => (BOOL.test(text) ? BOOL.exec(text)?.[1] !== undefined : undefined);

/** In samples that have no types (`.env`, INI, CSV), replaces texts by the numbers and booleans that they spell. */
export function guessTypes(samples: readonly Dict[], remarks: Remarks): void {
  const owners = new Map<string, Dict[]>();
  for (const sample of samples) {
    for (const [key] of orderedEntries(sample)) (owners.get(key) ?? owners.set(key, []).get(key))?.push(sample);
  }
  for (const [key, dicts] of owners) {
    const values = dicts.map((dict) => dict[key]);
    guessTypes(values.filter(isDict), remarks);
    const read = readerOf(key, values);
    for (const dict of dicts) {
      const text = dict[key];
      // Any text is a `str`, so that type refuses nothing here.
      if (text === "" || text === undefined) remarks.add(dict, key, { blankType: "str" });
      if (!read || typeof text !== "string") continue;
      // An empty text is then absent, as it is for `check`.
      setOwn(dict, key, read(text));
      if (text.includes(".")) remarks.add(dict, key, { isFloat: true });
    }
  }
}

/** One reader must fit all the texts of a key. A version or a password is a text even if it has only digits. */
function readerOf(key: string, values: unknown[]): Reader | undefined {
  const texts = values.filter((value): value is string => typeof value === "string" && value !== "");
  const isText = /^(?:version|tag)$/.test(keyWords(key).at(-1) ?? "") || secretByName(key)(0);
  const readers = texts.length === 0 ? [] : isText ? [readBool] : [readNumber, readBool];
  return readers.find((read) => texts.every((text) => read(text) !== undefined));
}
