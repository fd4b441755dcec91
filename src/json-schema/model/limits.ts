import { fullFormats } from "ajv-formats/dist/formats.js";
import type { Dict } from "../../base/dict.js";
import { plural } from "../../base/text.js";
import { equal, Signatures } from "../../rules/deep-values.js";
import { isMultiple } from "../../rules/keys/multiple-of.js";
import { breaks, formatSide, type Side } from "../../rules/keys/range.js";
import type { StepContext } from "../../rules/step.js";

/** Tells whether a value passes. `context` searches a text within the walk's time limit. */
export type Holds<Value = unknown> = (value: Value, context: SearchContext) => boolean;

/** What a test may ask of the walk that runs it. */
export type SearchContext = Pick<StepContext, "search">;

/** What a keyword asks of a value of one kind, where it holds no schema and names no key. */
export interface Limit {
  /** With `words`, it follows "must": `be at most 5`. */
  verb: "be" | "have" | "match";
  words: string;
  /** Makes its test. `searcher` gives that of a pattern. */
  test(searcher: (source: string) => Holds<string>): Holds<never>;
  /** The number to name as found, where the value would not help. */
  count?(value: never): number;
}

/** Gives the limit of a keyword with this argument in this schema, if it asks anything there. */
export type MakeLimit = (argument: never, schema: Dict) => Limit | undefined;

const MAX_COMPARED = 16;

const COUNTERS = {
  key: (dict: Dict) => givenKeys(dict).length,
  item: (list: unknown[]) => list.length,
  character: (text: string) => text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0),
};

/** A `format` that asks something of a text. */
interface TextFormat {
  test(text: string): boolean;
  /** Orders two texts, if the format has an order. */
  compare?: ((a: string, b: string) => number | undefined) | undefined;
}

/** What a text of each format must be. As in Ajv, any other format is only a note. */
const FORMAT_NOUNS = new Map(
  Object.entries({
    date: "a real date, as YYYY-MM-DD",
    time: "a time with its offset, such as 08:30:00Z",
    "date-time": "a date and time with its offset, such as 2031-04-09T08:30:00Z",
    "iso-time": "a time, such as 08:30:00",
    "iso-date-time": "a date and time, such as 2031-04-09T08:30:00",
    duration: "an ISO 8601 duration, such as PT5M",
    uri: "a URI with a scheme, such as https://example.com/page",
    "uri-reference": "a URI or a relative path, with no spaces or other special characters",
    "uri-template": "a URI template, such as /users/{id}",
    url: "a public http, https or ftp URL",
    email: "an email address",
    hostname: "a host name",
    ipv4: "an IPv4 address",
    ipv6: "an IPv6 address",
    regex: "a valid regular expression",
    uuid: "a UUID",
    "json-pointer": "a JSON Pointer, such as /a/0",
    "json-pointer-uri-fragment": "a JSON Pointer after a #, such as #/a/0",
    "relative-json-pointer": "a relative JSON Pointer, such as 1/a",
    byte: "Base64",
  }),
);

/** `minimum` and its like. */
export function boundLimit(side: Side): MakeLimit {
  return (bound: number) => ({
    verb: "be",
    words: `${formatSide(side, false)} ${bound}`,
    test: () => (value: number) => !breaks(side, value, bound),
  });
}

/** `multipleOf`. */
export function multipleLimit(divisor: number): Limit {
  const words = divisor === 1 ? "an integer" : `a multiple of ${divisor}`;
  return { verb: "be", words, test: () => (value: number) => isMultiple(value, divisor) };
}

/** `minLength`, `maxItems` and their like. */
export function sizeLimit(side: "min" | "max", unit: keyof typeof COUNTERS): MakeLimit {
  const count: (value: never) => number = COUNTERS[unit];
  return (bound: number) => ({
    verb: "have",
    words: `${formatSide(side, false)} ${plural(bound, unit)}`,
    test: () => (side === "min" ? (value) => count(value) >= bound : (value) => count(value) <= bound),
    count,
  });
}

/** `pattern`. */
export function patternLimit(source: string): Limit {
  return { verb: "match", words: source, test: (searcher) => searcher(source) };
}

/** `format`. */
export function formatLimit(name: string): Limit | undefined {
  const noun = FORMAT_NOUNS.get(name);
  return noun === undefined ? undefined : { verb: "be", words: noun, test: () => formatNamed(name).test };
}

/** `formatMinimum` and its like. A text that is not of the format has no order, and `format` refuses it. */
export function formatBoundLimit(side: Side): MakeLimit {
  return (bound: string, { format }) => {
    const compare = FORMAT_NOUNS.has(String(format)) ? formatNamed(String(format)).compare : undefined;
    if (compare === undefined) return undefined;
    const test = (text: string) => !breaks(side, compare(text, bound), 0);
    return { verb: "be", words: `${formatSide(side, true)} ${bound}`, test: () => test };
  };
}

/** `uniqueItems`. */
export function uniqueLimit(isOn: boolean): Limit | undefined {
  const test = (list: unknown[]) => list.length < 2 || repeatsIn(list).length === 0;
  return isOn ? { verb: "have", words: "no item twice", test: () => test } : undefined;
}

/** The keys of a dict that it really has. */
export function givenKeys(dict: Dict): string[] {
  return Object.keys(dict).filter((key) => dict[key] !== undefined);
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

/** The tests of ajv-formats for a format that has a noun. */
function formatNamed(name: string): TextFormat {
  type Test = RegExp | TextFormat["test"];
  const found = fullFormats[name as "date"] as Test | { validate: Test; compare?: TextFormat["compare"] };
  const { validate, compare } = "validate" in found ? found : { validate: found, compare: undefined };
  return { compare, test: validate instanceof RegExp ? (text) => validate.test(text) : validate };
}
