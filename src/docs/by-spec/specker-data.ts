import { getOwn, isDict } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import { ANY_ITEM } from "../../rules/spec.js";
import type { Catalog } from "../../link/catalog.js";
import type { Concealment } from "../../generate/concealment.js";
import { type Inline, plainText } from "../markdown/inline.js";
import { pythonText } from "./python-notation.js";
import { formatSteps, type Row } from "./rows.js";
import type { SpeckerData } from "../template-data.js";

/** A row as Specker's list layout prints it. */
export function speckerData(
  { rule, steps }: Row,
  catalog: Catalog,
  concealment: Concealment,
  type: Inline[],
): SpeckerData {
  const { written, at } = rule;
  const { document } = catalog.source(at.spec);
  const python = (value: unknown, ...start: Path) =>
    pythonText(value, (path) => document?.locate([...at.path, ...start, ...path]).bare);
  const [byDefault, example, values] = (["default", "example", "values"] as const).map((key) =>
    concealment.shown(rule, key),
  );
  // Linking drops a null, which Specker prints.
  const raw = [...at.path, "comment"].reduce<unknown>(
    (part, step) => getOwn(part ?? {}, step),
    catalog.written(at.spec),
  );
  const [only] = steps;
  return {
    name: steps.length > 1 ? formatSteps(steps) : typeof only === "string" ? only : ANY_ITEM,
    comment: written.comment ?? (raw === null ? "None" : ""),
    type: written.type === undefined ? plainText(type) : python(written.type),
    required: python(rule.required),
    default: byDefault === undefined ? null : python(byDefault, "default"),
    values: isEmpty(values) ? null : (values as unknown[]).map((one, index) => python(one, "values", index)).join(", "),
    format: written.format || null,
    example: isEmpty(example) ? null : python(example, "example"),
    chain: written.spec_chain || null,
  };
}

function isEmpty(value: unknown): boolean {
  return (
    value === undefined || value === "" || ((Array.isArray(value) || isDict(value)) && Object.keys(value).length === 0)
  );
}
