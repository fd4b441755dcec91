import type { Dict } from "../../base/dict.js";
import type { Block, Field } from "../../rules/block.js";
import { distinct, equal } from "../../rules/equal.js";
import type { Condition } from "../../rules/keys/required-if.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import { namesOf, nullUnsets } from "../../rules/sibling.js";
import { allOf, anyOf, propertiesOf } from "./combine.js";

const NOT_NULL = { not: { type: "null" } };

/** Which keys of a block must be there, and which may not be there together. `skip` hears of what cannot be said. */
export function keyRelations(block: Block, partial: boolean, skip: (rule: Rule, key: string) => void): Dict {
  const required = partial ? [] : block.fields.filter(({ rule }) => rule.required);
  const plain = required.filter(({ earlierNames }) => earlierNames.length === 0).map(({ key }) => key);
  const renames = block.fields.flatMap((field) =>
    namesOf(field).flatMap((name, at, names) => names.slice(at + 1).map((other) => ({ required: [name, other] }))),
  );
  const conflicts = block.conflicts
    .filter(([{ rule }]) => rule.written.severity !== "warning")
    .map((pair) => ({ allOf: pair.map((field) => given(field)) }));
  const conditions = block.fields.map((field) => {
    const { rule } = field;
    if (partial || rule.required || rule.requiredIf === undefined) return undefined;
    if (rule.requiredIf.terms.some((term) => term.field() && holdsSecret((term.field() as Field).rule)))
      return void skip(rule, "required_if");
    return {
      if: allOf(...rule.requiredIf.terms.map(matches)),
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
  const nullCounts = field.rule.nullable ?? field.rule.takesNull;
  return present(field, nullCounts ? schema : allOf(schema, NOT_NULL));
}

function matches({ key, values, field: find }: Condition["terms"][number]): Dict {
  const field = find();
  const wanted = values.length === 0 ? { not: {} } : { enum: distinct(values) };
  if (field === undefined) return present({ key, earlierNames: [] }, wanted);
  const { required, default: fallback } = field.rule;
  const byDefault = !required && fallback !== undefined && values.some((value) => equal(value, fallback));
  return anyOf([given(field, wanted), ...(byDefault ? [{ not: given(field) }] : [])]);
}
