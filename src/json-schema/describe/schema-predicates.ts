import { plural } from "../../base/text.js";
import { listOf } from "../../rules/spec.js";
import { type Inline, joinInline } from "../../docs/markdown/inline.js";
import { listValues, MAX_VALUES } from "../../docs/words/word-values.js";
import { codeList, showValue } from "../../docs/words/wording.js";

/** What is said of a subject: a verb and what follows it. */
export type Predicate = [verb: "be" | "have" | "match", ...rest: Inline[]];

const NOUNS: Record<string, string> = {
  string: "a string",
  number: "a number",
  integer: "an integer",
  boolean: "true or false",
  array: "a list",
  object: "a dict",
  null: "null",
};

const bound = (words: string) => (limit: unknown) =>
  typeof limit === "number" ? (["be", `${words} ${limit}`] as Predicate) : undefined;
const count = (words: string, unit: string) => (size: unknown) =>
  ["have", `${words} ${plural(Number(size), unit)}`] as Predicate;

function oneOf(values: unknown[]): Predicate {
  if (values.length <= MAX_VALUES) return ["be", ...codeList(values.map(showValue), "or")];
  return ["be", "one of ", ...listValues(values.map((value) => ({ value, meaning: [] })))];
}

/** The keywords of JSON Schema that say something about the value itself, and how they are worded. */
export const PREDICATES: ReadonlyMap<string, (argument: unknown) => Predicate | undefined> = new Map(
  Object.entries({
    type: (names): Predicate => [
      "be",
      ...joinInline(
        listOf(names).map((name) => [NOUNS[String(name)] ?? String(name)]),
        ", ",
        " or ",
      ),
    ],
    const: (value) => oneOf([value]),
    enum: (values) => oneOf(listOf(values)),
    minimum: bound("at least"),
    maximum: bound("at most"),
    exclusiveMinimum: bound("more than"),
    exclusiveMaximum: bound("less than"),
    multipleOf: bound("a multiple of"),
    minLength: count("at least", "character"),
    maxLength: count("at most", "character"),
    minItems: count("at least", "item"),
    maxItems: count("at most", "item"),
    minProperties: count("at least", "key"),
    maxProperties: count("at most", "key"),
    pattern: (source): Predicate => ["match", { code: String(source) }],
    format: (name): Predicate => ["have", "the format ", { code: String(name) }],
    uniqueItems: (isOn): Predicate | undefined => (isOn ? ["have", "no two equal items"] : undefined),
  } satisfies Record<string, (argument: unknown) => Predicate | undefined>),
);
