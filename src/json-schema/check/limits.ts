import type { Dict } from "../../base/dict.js";
import { plural, visible } from "../../base/text.js";
import { equal } from "../../rules/equal.js";
import { isMultiple } from "../../rules/keys/multiple-of.js";
import { Signatures } from "../../rules/signatures.js";
import { formatNamed } from "./formats.js";

/** What the code of a limit may ask of its writer. */
export interface Writing {
  /** Makes a value available to the code, and gives the name that it has there. */
  bind(value: unknown): string;
  /** An expression that searches a text with a pattern. */
  search(source: string, text: string): string;
}

/** A keyword that asks something of a value of one kind, and holds no schema. */
export interface Limit {
  /** An expression that is true if the value keeps the limit. */
  code(value: string, writing: Writing): string;
  /** Follows "must": `be at most 5`. */
  asks: string;
  /** The number to name as found, where the value would not help. */
  count?(value: never): number;
}

const MAX_COMPARED = 16;

type Make = (argument: never, schema: Dict) => Limit | undefined;

const countKeys = (dict: Dict) => Object.keys(dict).filter((key) => dict[key] !== undefined).length;
const countItems = (list: unknown[]) => list.length;
const countCharacters = (text: string) => text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, "-").length;

const bound = (operator: string, words: string) => (limit: number) => ({
  code: (value: string) => `${value} ${operator} ${Number(limit)}`,
  asks: `be ${words} ${limit}`,
});

const size = (isMin: boolean, unit: string, count: (value: never) => number) => (limit: number) => ({
  code(value: string, { bind }: Writing) {
    const compared = `${isMin ? ">=" : "<="} ${Number(limit)}`;
    if (count === countItems) return `${value}.length ${compared}`;
    const exact = `${bind(count)}(${value}) ${compared}`;
    // A character is one or two units, so that most texts need no counting.
    const quick = isMin ? `${value}.length >= ${limit * 2 - 1}` : `${value}.length ${compared}`;
    return count === countCharacters ? `(${quick} || ${exact})` : exact;
  },
  asks: `have ${isMin ? "at least" : "at most"} ${plural(limit, unit)}`,
  count,
});

const formatBound = (operator: string, words: string) => (limit: string, schema: Dict) => {
  const compare = formatNamed(schema.format)?.compare;
  if (compare === undefined) return undefined;
  // A text that is not of the format has no order, and is refused for that.
  const code = (value: string, { bind }: Writing) => `!(${bind(compare)}(${value}, ${bind(limit)}) ${operator} 0)`;
  return { code, asks: `be ${words} ${visible(limit)}` };
};

const LIMITS: Record<string, Make> = {
  minimum: bound(">=", "at least"),
  maximum: bound("<=", "at most"),
  exclusiveMinimum: bound(">", "more than"),
  exclusiveMaximum: bound("<", "less than"),
  multipleOf: (divisor: number) => ({
    code: (value, { bind }) => `${bind(isMultiple)}(${value}, ${Number(divisor)})`,
    asks: divisor === 1 ? "be an integer" : `be a multiple of ${divisor}`,
  }),
  minLength: size(true, "character", countCharacters),
  maxLength: size(false, "character", countCharacters),
  minItems: size(true, "item", countItems),
  maxItems: size(false, "item", countItems),
  minProperties: size(true, "key", countKeys),
  maxProperties: size(false, "key", countKeys),
  pattern: (source: string) => ({
    code: (value, { search }) => search(source, value),
    asks: `match /${visible(source)}/`,
  }),
  format(name: string) {
    const format = formatNamed(name);
    return format && { code: (value, { bind }) => `${bind(format.test)}(${value})`, asks: `be ${format.noun}` };
  },
  formatMinimum: formatBound("<", "on or after"),
  formatMaximum: formatBound(">", "on or before"),
  formatExclusiveMinimum: formatBound("<=", "after"),
  formatExclusiveMaximum: formatBound(">=", "before"),
  uniqueItems: (isOn: boolean) =>
    isOn
      ? {
          code: (value, { bind }) => `(${value}.length < 2 || ${bind(repeatsIn)}(${value}).length === 0)`,
          asks: "have no item twice",
        }
      : undefined,
};

/** The limit that a keyword of a schema sets, if it is one that does. */
export function limitOf(schema: Dict, keyword: string): Limit | undefined {
  return LIMITS[keyword]?.(schema[keyword] as never, schema);
}

/** Tells whether a keyword holds no schema and asks something of one kind of value. */
export function isLimit(keyword: string): boolean {
  return Object.hasOwn(LIMITS, keyword);
}

/** The index of each item that equals an earlier one, with the index of that one. */
export function repeatsIn(list: readonly unknown[]): [index: number, first: number][] {
  const repeats: [number, number][] = [];
  if (list.length <= MAX_COMPARED) {
    for (let index = 1; index < list.length; index++) {
      const first = list.findIndex((item, at) => at === index || equal(item, list[index]));
      if (first < index) repeats.push([index, first]);
    }
    return repeats;
  }
  const seen = new Map<unknown, number>();
  const signatures = list.some((item) => typeof item === "object") ? new Signatures() : undefined;
  list.forEach((item, index) => {
    const identity = signatures ? signatures.of(item) : item;
    const first = seen.get(identity);
    if (first === undefined) seen.set(identity, index);
    else repeats.push([index, first]);
  });
  return repeats;
}
