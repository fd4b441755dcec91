import { type Dict, dictOf, isDict, orderedEntries } from "../base/dict.js";
import { readNumber } from "../rules/types/basic.js";

// Stricter than the types are: 007, +49301234 and 1e5 are more often codes than numbers.
const NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+(?:[eE][+-]?\d+)?)?$/;
const BOOL = /^(?:(true|yes|on)|false|no|off)$/i;

const READERS: ((text: string) => unknown)[] = [
  (text) => (NUMBER.test(text) ? readNumber(text) : undefined),
  (text) => (BOOL.test(text) ? BOOL.exec(text)?.[1] !== undefined : undefined),
];

/** Reads the texts of samples that have no types (`.env`, INI, CSV) as the numbers and booleans that they spell. */
export function guessTypes(samples: readonly Dict[]): Dict[] {
  const columns = new Map<string, unknown[]>();
  for (const sample of samples) {
    for (const [key, value] of orderedEntries(sample)) (columns.get(key) ?? columns.set(key, []).get(key))?.push(value);
  }
  const guessed = new Map([...columns].map(([key, values]) => [key, guessColumn(values).values()]));
  return samples.map((sample) => dictOf(orderedEntries(sample).map(([key]) => [key, guessed.get(key)?.next().value])));
}

/** One reader must fit all the texts of a key. An empty one is then absent, as it is for `check`. */
function guessColumn(values: unknown[]): unknown[] {
  const sections = guessTypes(values.filter(isDict)).values();
  const texts = values.filter((value): value is string => typeof value === "string" && value !== "");
  const read = texts.length === 0 ? undefined : READERS.find((one) => texts.every((text) => one(text) !== undefined));
  return values.map((value) => {
    if (isDict(value)) return sections.next().value;
    return read && typeof value === "string" ? read(value) : value;
  });
}
