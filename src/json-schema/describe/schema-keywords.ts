import { type Dict, isDict } from "../../base/dict.js";
import { listOf } from "../../rules/spec.js";
import { type Inline, joinInline } from "../../docs/markdown/inline.js";
import { formatKeyPath, ITEM, type KeyPath, NAME } from "../../docs/model/key-path.js";
import { describesKey, keyOfEach, onlyRequires, rivalBranches } from "./schema-parts.js";
import type { Phrases, SchemaSentences } from "./schema-sentences.js";
import { codeList } from "../../docs/words/wording.js";

/** The schema that a keyword stands in, and where in the value that applies. */
export interface Clause {
  schema: Dict;
  path: KeyPath;
  /** A demand says "must be", and a condition "is". */
  isDemand: boolean;
  sentences: SchemaSentences;
}

/** Words a keyword; `undefined` if there are no words for it. */
type Keyword = (argument: unknown, clause: Clause) => Phrases | undefined;

const namesOf = (keys: unknown, { path }: Clause) =>
  codeList(
    listOf(keys).map((key) => formatKeyPath([...path, String(key)])),
    "and",
  );
const inner = (schema: unknown, { path, isDemand, sentences }: Clause, ...steps: KeyPath) =>
  sentences.say(schema, [...path, ...steps], isDemand);
const onlyDemand =
  (keyword: Keyword): Keyword =>
  (argument, clause) =>
    clause.isDemand ? keyword(argument, clause) : undefined;

/** Some demands as one phrase that follows a label. */
function under(label: Inline[], demands: Phrases): Phrases {
  return demands.length > 0 ? [[...label, ": ", ...joinInline(demands, ", and ")]] : [];
}

const furtherItems = onlyDemand((schema, clause) => {
  if (clause.path.length > 0) return undefined;
  return schema === false ? [["no further item is allowed"]] : under(["each further item"], inner(schema, clause));
});

const items: Keyword = (argument, clause) => {
  if (Array.isArray(argument)) return argument.flatMap((part, index) => inner(part, clause, index));
  return clause.schema.prefixItems ? furtherItems(argument, clause) : inner(argument, clause, ITEM);
};

const dependencies = onlyDemand((argument, clause) =>
  Object.entries(argument as Dict).flatMap(([key, part]) =>
    Array.isArray(part)
      ? [[...namesOf(key, clause), " needs ", ...namesOf(part, clause)]]
      : under(["if ", ...namesOf(key, clause), " is given"], inner(part, clause)),
  ),
);

function choice(branches: unknown[], isExclusive: boolean, clause: Clause): Phrases | undefined {
  const { path, isDemand, sentences } = clause;
  const count = isExclusive ? "exactly one of " : "at least one of ";
  const keys = keyOfEach(branches);
  if (keys) {
    // What a branch says of its own key is left to that key's entry.
    if (keys.some((key, at) => describesKey(branches[at], key) && !sentences.hasEntry(key, path))) sentences.leaveOut();
    return [isDemand ? ["needs ", count, ...namesOf(keys, clause)] : [count, ...namesOf(keys, clause), " is given"]];
  }
  const conditions = branches.map((branch) => sentences.condition(branch, path));
  if (conditions.includes(undefined) || (isExclusive && !isDemand)) return undefined;
  return [
    [
      isDemand ? `${count}these must hold: ` : "either ",
      ...joinInline(conditions as Phrases, isDemand ? "; " : " or "),
    ],
  ];
}

/** The keywords of JSON Schema that hold other schemas or name keys, and how they are worded. */
export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map(
  Object.entries<Keyword>({
    allOf: (parts, clause) => listOf(parts).flatMap((part) => inner(part, clause)),
    anyOf: (branches, clause) => choice(listOf(branches), false, clause),
    oneOf: (branches, clause) => choice(listOf(branches), true, clause),
    not(schema, clause) {
      const keys = onlyRequires(schema) ?? [];
      if (keys.length === 1) return [[...namesOf(keys, clause), clause.isDemand ? " is not allowed" : " is not given"]];
      if (!clause.isDemand) return undefined;
      if (keys.length > 1) return [[...namesOf(keys, clause), " cannot be given together"]];
      const condition = clause.sentences.condition(schema, clause.path);
      return condition && [["not allowed if ", ...condition]];
    },
    if: onlyDemand((schema, clause) => {
      const rivals = rivalBranches(clause.schema);
      if (rivals) {
        const keys = keyOfEach(rivals);
        return [keys ? ["takes only one of ", ...namesOf(keys, clause)] : ["must not fit two of its forms at once"]];
      }
      const condition = clause.sentences.condition(schema, clause.path);
      const { then = true, else: otherwise = true } = clause.schema;
      return (
        condition && [
          ...under(["if ", ...condition], inner(then, clause)),
          ...under(["unless ", ...condition], inner(otherwise, clause)),
        ]
      );
    }),
    then: () => [],
    else: () => [],
    required(given, clause) {
      // "type is x" says that type is given.
      const keys = listOf(given).filter((key) => clause.isDemand || !describesKey(clause.schema, String(key)));
      const verb = `${keys.length > 1 ? " are" : " is"} ${clause.isDemand ? "required" : "given"}`;
      return keys.length > 0 ? [[...namesOf(keys, clause), verb]] : [];
    },
    properties: (properties, clause) =>
      Object.entries(properties as Dict).flatMap(([key, part]) => {
        // Beside "required", a whole block is most often a copy of what the key's entry says.
        const isCopy =
          clause.isDemand &&
          clause.sentences.hasEntry(key, clause.path) &&
          listOf(clause.schema.required).includes(key);
        return isCopy && isDict(part) && (part.$ref ?? part.properties ?? part.items)
          ? clause.sentences.leaveOut()
          : inner(part, clause, key);
      }),
    patternProperties: onlyDemand((patterns, clause) =>
      Object.entries(patterns as Dict).flatMap(([code, part]) =>
        under(["where the name matches ", { code }], inner(part, clause, NAME)),
      ),
    ),
    additionalProperties: (part, clause) =>
      (clause.schema.properties ?? clause.schema.patternProperties) ? undefined : inner(part, clause, NAME),
    propertyNames: onlyDemand((part, clause) =>
      clause.path.length > 0 ? undefined : under(["each name"], inner(part, clause)),
    ),
    items,
    prefixItems: items,
    additionalItems: (part, clause) => (Array.isArray(clause.schema.items) ? furtherItems(part, clause) : []),
    dependencies,
    dependentRequired: dependencies,
    dependentSchemas: dependencies,
  }),
);
