import { dictOf, isDict, isPlainDict, orderedEntries } from "../base/dict.js";
import { equal } from "../rules/deep-values.js";
import type { SpecPlace } from "../rules/rule.js";
import { ANY_ITEM, SETTINGS, type Settings, type Spec, type WrittenRule } from "../rules/spec.js";
import { flatten, inside, type SpecLayer } from "./spec-layers.js";

/**
 * Where a rule stands. Only a `key` can be absent, and so only there is a section a default. An `addition` says more of a
 * value that has its type from elsewhere: it is a block's `self`, an alternative beside a `type`, or a patch.
 */
export type RulePosition = "key" | "member" | "addition";

/** Tells whether a rule says in so many words what its value may be. */
export function namesType(rule: Readonly<WrittenRule>): boolean {
  return (rule.type ?? rule.any_of ?? rule.json_schema) !== undefined;
}

/** The rule that some layers make together, with the `type` and the section's `default` that they leave out. */
export function expandShortForms(layers: readonly Pick<SpecLayer, "written">[], position: RulePosition): WrittenRule {
  const rule = flatten(layers) as WrittenRule;
  if (position === "addition" || (layers.length === 1 && namesType(rule))) return rule;

  // A patch of the default must not change the type that the patched rule had.
  const short = firstShortForm(layers);
  if (short === undefined) return rule;
  if (!namesType(rule)) rule.type = impliedType(short);

  const isSection = position === "key" && short.keys && (rule.type === "dict" || rule.type === "object");
  if (isSection && !rule.required) rule.default ??= {};
  return rule;
}

/** A parser makes 1 of `1.0`, but where that stands for the type, a float is meant. The layers must give `int`. */
export function impliesFloat(
  layers: readonly SpecLayer[],
  paddedDecimal: (at: SpecPlace) => string | undefined,
): boolean {
  if (layers.some(({ written }) => written.type)) return false;
  const { written, at } = layers.find((layer) => layer.written.values ?? "default" in layer.written) as SpecLayer;
  const values = (written.values ?? []) as unknown[];
  const places = [inside(at, "default"), ...values.map((_, index) => inside(at, "values", index))];
  return places.some((place) => paddedDecimal(place) !== undefined);
}

/** The rule as it stood when it first implied a type, unless it had named one by then that is still there. */
function firstShortForm(layers: readonly Pick<SpecLayer, "written">[]): WrittenRule | undefined {
  const start = layers.findLastIndex(({ written }) => written.type === null);
  for (let count = Math.max(start, 0) + 1; count <= layers.length; count++) {
    const rule = flatten(layers.slice(0, count)) as WrittenRule;
    if (!namesType(rule) && impliedType(rule) !== undefined) return rule;
  }
  return undefined;
}

function impliedType(rule: Readonly<WrittenRule>): WrittenRule["type"] {
  if (rule.keys) return Array.isArray(rule.default) ? "list" : "dict";
  const samples = rule.values?.length ? rule.values : [rule.default ?? undefined];
  const names = new Set<string>();
  for (const sample of samples) {
    const name = typeNameOf(sample);
    if (name === undefined) return undefined;
    names.add(name);
  }
  if (names.has("float")) names.delete("int");
  return names.size === 1 ? [...names][0] : [...names];
}

function typeNameOf(value: unknown): string | undefined {
  if (typeof value === "string") return "str";
  if (typeof value === "boolean") return "bool";
  if (typeof value === "number") return Number.isInteger(value) ? "int" : "float";
  if (value === null) return "null";
  if (Array.isArray(value)) return "list";
  return isPlainDict(value) ? "dict" : undefined;
}

/** A spec in the short forms, wherever they mean the same. The given one is not changed. */
export function shortenSpec(spec: Spec): Spec {
  return mapRules(spec, (rule, position) => {
    if (rule.use !== undefined) return rule;
    const { type, ...withoutType } = rule;
    const { default: byDefault, ...withoutEither } = withoutType;
    const meansTheSame = (short: WrittenRule) => {
      const expanded = expandShortForms([{ written: { ...short } }], position);
      return equal(expanded.type, type) && equal(expanded.default, byDefault);
    };
    return [withoutEither, withoutType].find(meansTheSame) ?? rule;
  });
}

type Change = (rule: WrittenRule, position: RulePosition) => WrittenRule;

/** Copies a written spec with each rule changed, outer ones first. What is no rule is left for the check to report. */
export function mapRules(spec: Spec, change: Change): Spec {
  if (!isDict(spec)) return spec;
  const settings = spec[SETTINGS] as Settings | undefined;
  const changeHere: Change = settings?.extends ? (rule) => change(rule, "addition") : change;
  const entries = orderedEntries(spec).map(([name, part]): [string, unknown] => {
    if (name !== SETTINGS) return [name, mapRule(part, name === ANY_ITEM ? "member" : "key", changeHere)];
    return [name, settings?.self ? { ...settings, self: mapRule(settings.self, "addition", changeHere) } : part];
  });
  return dictOf(entries);
}

function mapRule(given: unknown, position: RulePosition, change: Change): unknown {
  if (!isDict(given)) return given;
  const rule = { ...change(given as WrittenRule, position) };
  if (rule.keys) rule.keys = mapRules(rule.keys, change);
  if (rule.items) rule.items = mapRule(rule.items, "member", change) as WrittenRule;
  if (Array.isArray(rule.any_of)) {
    const inner = rule.type || rule.use ? "addition" : "member";
    rule.any_of = rule.any_of.map((alternative) => mapRule(alternative, inner, change) as WrittenRule);
  }
  return rule;
}
