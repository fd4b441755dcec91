import { type Dict, dictOf } from "../../base/dict.js";
import { writeCompactJson } from "../../formats/json/write-json.js";
import { quotedText } from "../../formats/write/members.js";
import { dropSamples, allSchemas } from "../../json-schema/model/keywords.js";
import { addressOfSpec } from "../../json-schema/model/known-documents.js";
import { isSchema } from "../../json-schema/model/schema.js";
import type { Catalog } from "../../link/catalog.js";
import { inside } from "../../link/spec-layers.js";
import type { Block } from "../../rules/block.js";
import { copy, equal } from "../../rules/deep-values.js";
import type { Rule, SpecPlace } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import { ANY_ITEM, escapeKey, SETTINGS, type Spec, type WrittenRule } from "../../rules/spec.js";
import { SpecSecrets } from "../../secrets/spec-secrets.js";
import { allRoots } from "../roots.js";
import { listsSecrets } from "./lists-secrets.js";

/** Specs that are fit to go into a bundle, unless `revealing` has a place. */
export interface PublicSpecs {
  specs: Record<string, Spec>;
  /** The defaults that lost a secret. */
  changed: SpecPlace[];
  /** What lists the allowed values of a secret. Without it, the specs would let more pass. */
  revealing: SpecPlace[];
}

/**
 * Some specs with those that they chain to, and without their secrets' defaults and examples. They are written from the
 * linked graph, so that of a spec that one of them uses or extends, nothing comes along but what it takes.
 */
export function publicSpecs(catalog: Catalog, names: readonly string[]): PublicSpecs {
  const specSecrets = new SpecSecrets(allRoots(catalog));
  const needed = new Set(names);
  const changed = new Map<string, SpecPlace>();
  const revealing = new Map<string, SpecPlace>();
  const note = (places: Map<string, SpecPlace>, at: SpecPlace) => places.set(JSON.stringify(at), at);

  const writeBlock = ({ name, settings: linked, self, fields, rest }: Block): Spec => {
    const settings: Dict = { ...linked, ...(self && { self: writeRule(self) }) };
    delete settings.extends;
    const entries = fields.map(({ key, rule }): [string, unknown] => [
      escapeKey(key),
      writeRule(rule, name && `${name}_${key}`),
    ]);
    if (Object.keys(settings).length > 0) entries.unshift([SETTINGS, settings]);
    if (rest) entries.push([ANY_ITEM, writeRule(rest)]);
    return dictOf(entries);
  };

  /** The chain that the `PARENT_KEY` convention gives stays unwritten, since `compare` does not follow it. */
  const writeRule = (rule: Rule, byConvention?: string): WrittenRule => {
    const { block, items, alternatives } = rule;
    const { use, ...written } = copy(rule.written);
    if (items) written.items = writeRule(items);
    if (alternatives) written.any_of = alternatives.map((one) => writeRule(one));
    if (block && block.name === undefined) written.keys = writeBlock(block);
    if (block?.name !== undefined && block.name !== byConvention) written.spec_chain = block.name;
    if (block?.name !== undefined && !block.missing) needed.add(block.name);
    for (const name of specsReferredTo(written.json_schema, catalog)) needed.add(name);

    if (holdsSecret(rule) || specSecrets.covers(rule)) dropSamples(written.json_schema);
    if (rule.values && specSecrets.shown(rule, "values") === undefined) note(revealing, inside(rule.at, "values"));
    if (listsSecrets(rule, specSecrets.covers(rule), catalog)) note(revealing, inside(rule.at, "json_schema"));
    for (const key of ["default", "example"] as const) {
      // The empty default of a section hides nothing.
      const usable = equal(rule[key], {}) ? {} : specSecrets.usable(rule, key);
      if (key === "default" && !equal(usable, rule.default)) note(changed, inside(rule.at, key));
      if (usable === undefined) delete written[key];
      else written[key] = usable;
    }
    return written;
  };

  const specs = new Map<string, Spec>();
  // The set grows as chains are met.
  for (const name of needed) specs.set(name, writeBlock(catalog.root(name, "describe").block as Block));
  return { specs: dictOf(specs), changed: [...changed.values()], revealing: [...revealing.values()] };
}

function specsReferredTo(schema: unknown, catalog: Catalog): string[] {
  const parts = isSchema(schema) ? allSchemas(schema) : [];
  const addresses = parts.flatMap(([{ $ref }]) => (typeof $ref === "string" ? $ref.replace(/#.*/s, "") : []));
  return addresses.length === 0 ? [] : catalog.names.filter((name) => addresses.includes(addressOfSpec(name)));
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
