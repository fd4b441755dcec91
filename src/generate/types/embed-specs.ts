import { type Dict, dictOf, getOwn } from "../../base/dict.js";
import { writeCompactJson } from "../../formats/json/write-compact-json.js";
import { quotedText } from "../../formats/write/literals.js";
import { copy } from "../../rules/copy.js";
import { equal } from "../../rules/equal.js";
import { rulesBelow } from "../../rules/graph.js";
import type { SpecPlace } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import type { Spec } from "../../rules/spec.js";
import type { Catalog } from "../../link/catalog.js";
import { Concealment } from "../concealment.js";
import { dropSamples, publicValue } from "../public-value.js";
import { allRoots } from "../roots.js";

/**
 * Copies of all specs without their secrets' defaults and examples. `changed` has the places of the defaults that this
 * changed, and `kept` those of the secrets' `values`, without which the copies would let more pass.
 */
export function publicSpecs(catalog: Catalog): {
  specs: Record<string, Spec>;
  changed: SpecPlace[];
  kept: SpecPlace[];
} {
  const specs = dictOf(catalog.names.map((name) => [name, copy(catalog.written(name))]));
  const roots = catalog.names.map((name) => catalog.root(name, "describe"));
  const concealment = new Concealment(allRoots(catalog));
  const changed = new Map<Dict, SpecPlace>();
  const kept = new Map<Dict, SpecPlace>();
  for (const rule of rulesBelow(roots)) {
    const { spec, path } = rule.at;
    const written = path.reduce((part, step) => getOwn(part as object, step), getOwn(specs, spec)) as Dict;
    if (holdsSecret(rule) || concealment.covers(rule)) dropSamples(written.json_schema);
    if (written.values && concealment.shown(rule, "values") === undefined)
      kept.set(written, { spec, path: [...path, "values"] });
    for (const key of ["default", "example"] as const) {
      const value = rule[key] === undefined ? undefined : (written[key] ?? undefined);
      const shown = concealment.shown(rule, key) === undefined ? undefined : publicValue(rule, value);
      if (equal(shown, value)) continue;
      // The default may be what told the type.
      if (rule.written.type !== undefined) written.type ??= rule.written.type;
      // Unlike leaving the key out, `null` also takes back what `use` or `extends` would bring in.
      written[key] = shown ?? null;
      if (key === "default") changed.set(written, { spec, path: [...path, key] });
    }
  }
  return { specs, changed: [...changed.values()], kept: [...kept.values()] };
}

/** The statement that exports specs as the constant `specs`. */
export function embedSpecs(specs: Record<string, Spec>): string {
  // In an object literal, only a computed key can be named __proto__.
  const literal = writeCompactJson(specs, (key) => (key === "__proto__" ? '["__proto__"]' : quotedText(key)));
  return [
    "/** The specs themselves, for `new SpecLoader<Specs>(specs)`. They hold no secret's default or example. */",
    `export const specs: { [Name in keyof Specs]: { [key: string]: unknown } } = ${literal.trimEnd()};\n`,
  ].join("\n");
}
