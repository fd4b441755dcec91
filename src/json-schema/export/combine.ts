import { type Dict, dictOf } from "../../base/dict.js";
import { equal } from "../../rules/deep-values.js";
import { listOf } from "../../rules/spec.js";

// Keywords that read each other must come from one schema.
const FAMILIES = [
  ["properties", "patternProperties", "additionalProperties"],
  ["if", "then", "else"],
];
const CHECKS_NULL = ["$ref", "allOf", "anyOf", "not", "if"];

/** The schema that holds where all of these do, as flat as it can be. */
export function allOf(...schemas: (Dict | false | undefined)[]): Dict {
  const merged: Dict = {};
  const others: unknown[] = [];
  const clashes = (key: string) =>
    (FAMILIES.find((family) => family.includes(key)) ?? [key]).some((one) => one in merged);
  for (const { allOf: parts = [], ...schema } of schemas.map((one) => one || {})) {
    if (equal(schema.type, merged.type)) delete schema.type;
    if (Object.keys(schema).some(clashes)) others.push(schema);
    else Object.assign(merged, schema);
    others.push(...(parts as unknown[]));
  }
  return others.length === 0 ? merged : { ...merged, allOf: others };
}

/** The schema that holds where one of these does. */
export function anyOf(schemas: Dict[]): Dict {
  return schemas.length === 1 ? (schemas[0] as Dict) : schemas.length === 0 ? { not: {} } : { anyOf: schemas };
}

/** Lets `null` pass too. */
export function orNull(schema: Dict): Dict {
  if (CHECKS_NULL.some((key) => key in schema)) return { anyOf: [schema, { type: "null" }] };
  const plus = (list: unknown, item: unknown) => [...new Set([...listOf(list), item])];
  return {
    ...schema,
    ...("type" in schema && { type: plus(schema.type, "null") }),
    ...("enum" in schema && { enum: plus(schema.enum, null) }),
  };
}

/** Keeps `null` out. */
export function withoutNull(schema: Dict): Dict {
  const isOut = "type" in schema && !listOf(schema.type).includes("null");
  return isOut ? schema : allOf(schema, { not: { type: "null" } });
}

/** The schemas of keys by name, and by pattern. Validators skip a property named `__proto__`, but not a pattern. */
export function propertiesOf(named: [string, Dict][], patterns: [string, Dict][] = []): Dict {
  const plain = named.filter(([key]) => key !== "__proto__");
  const all = [
    ...patterns,
    ...named.flatMap(([key, schema]) => (key === "__proto__" ? [[`^${key}$`, schema] as const] : [])),
  ];
  return {
    ...(plain.length > 0 && { properties: dictOf(plain) }),
    ...(all.length > 0 && { patternProperties: dictOf(all) }),
  };
}
