import type { Dict } from "../../base/dict.js";
import type { Block, Field } from "../../rules/block.js";
import { distinct, equal } from "../../rules/deep-values.js";
import { conflictingPairs } from "../../rules/keys/conflicts.js";
import type { Terms } from "../../rules/keys/required-if.js";
import { namesOf, type Reference } from "../../rules/reference.js";
import { converts, type Rule } from "../../rules/rule.js";
import { allOf, anyOf, propertiesOf } from "./combine.js";

const NOT_NULL = { not: { type: "null" } };

/** What the whole export knows about the keys of a block. */
export interface RelationOptions {
  /** No key has to be there. */
  partial: boolean;
  isRequired(field: Field): boolean;
  /** Tells whether `null` under a key means that it is not set. */
  nullUnsets(field: Field): boolean;
  /** Tells whether the validator may see a key that the user has not given. */
  isAlwaysGiven(field: Field): boolean;
  /** Hears of each rule key that cannot be said. */
  skip(rule: Rule, key: string, cause: "leftOut" | "secret" | "seesChart"): void;
}

/** Which keys of a block must be there, and which may not be there together. */
export function keyRelations(block: Block, options: RelationOptions): Dict {
  const { partial, isRequired, nullUnsets, isAlwaysGiven, skip } = options;
  const required = block.fields.filter(isRequired);
  const plain = required.filter(({ earlierNames }) => earlierNames.length === 0).map(({ key }) => key);
  const renames = block.fields.flatMap((field) =>
    namesOf(field).flatMap((name, at, names) => names.slice(at + 1).map((other) => ({ required: [name, other] }))),
  );
  const pairs = conflictingPairs(block).filter(([{ rule }]) => rule.severity !== "warning");
  for (const pair of pairs) if (pair.some(isAlwaysGiven)) skip(pair[0].rule, "conflicts", "seesChart");
  const conflicts = pairs
    .filter((pair) => !pair.some(isAlwaysGiven))
    .map((pair) => ({ allOf: pair.map((field) => given(field)) }));
  const conditions = block.fields.map((field) => {
    const { rule } = field;
    if (rule.step("conflicts")?.reads?.some(({ path }) => path)) skip(rule, "conflicts", "leftOut");
    const { argument, reads = [] } = rule.step("required_if") ?? {};
    if (partial || rule.required || reads.length === 0) return undefined;
    const isSecret = reads.some((other) => other.isSecret);
    if (isSecret || reads.some(({ path, field: other }) => path ?? (other && converts(other.rule))))
      return void skip(rule, "required_if", isSecret ? "secret" : "leftOut");
    return {
      if: allOf(...(argument as Terms).map(([, values], index) => matches(reads[index] as Reference, values))),
      then: present(field, nullUnsets(field) ? NOT_NULL : undefined),
    };
  });
  const forbidden = [...renames, ...conflicts];
  return allOf(
    plain.length > 0 && { required: plain },
    ...required.filter(({ earlierNames }) => earlierNames.length > 0).map((field) => present(field)),
    forbidden.length > 0 && { not: { type: "object", ...anyOf(forbidden) } },
    ...conditions,
  );
}

function present(field: Pick<Field, "key" | "earlierNames">, schema?: Dict): Dict {
  return anyOf(namesOf(field).map((name) => ({ required: [name], ...(schema && propertiesOf([[name, schema]])) })));
}

function given(field: Field, schema?: Dict): Dict {
  return present(field, field.rule.allowsNull ? schema : allOf(schema, NOT_NULL));
}

function matches({ name: key, field }: Reference, values: unknown[]): Dict {
  const wanted = values.length === 0 ? { not: {} } : { enum: distinct(values) };
  if (field === undefined) return present({ key, earlierNames: [] }, wanted);
  const { required, default: fallback } = field.rule;
  const byDefault = !required && fallback !== undefined && values.some((value) => equal(value, fallback));
  return anyOf([given(field, wanted), ...(byDefault ? [{ not: present(field) }] : [])]);
}
