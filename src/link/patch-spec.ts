import { dictOf, orderedKeys } from "../base/dict.js";
import { ANY_ITEM, SETTINGS, type Spec, type WrittenRule } from "../rules/spec.js";
import { expandShortForms, type RulePosition } from "./short-forms.js";
import { flatten, layerInside, layersInside, type SpecLayer } from "./spec-layers.js";

/** One spec that says what `patch` would if it extended `base`. A part of it has the path that it has in either. */
export function patchSpec(base: Spec, patch: Spec): Spec {
  return mergeBlock([base, patch].map((written) => ({ written, at: { spec: "", path: [] }, trail: [] })));
}

function mergeBlock(layers: readonly SpecLayer[]): Spec {
  if (layers.length === 1) return (layers[0] as SpecLayer).written;
  const names = new Set(layers.flatMap(({ written }) => orderedKeys(written)));
  const entries = [...names].map((name): [string, unknown] => {
    const owners = layers.filter(({ written }) => Object.hasOwn(written, name));
    const parts = owners.map((layer) => layerInside(layer, name));
    if (name === SETTINGS) return [name, mergeSettings(parts)];
    return [name, mergeRule(parts, name === ANY_ITEM ? "member" : "key")];
  });
  return dictOf(entries);
}

function mergeSettings(layers: readonly SpecLayer[]): Spec {
  const settings = { ...flatten(layers) };
  if (settings.self) settings.self = mergeRule(layersInside(layers, "self"), "addition");
  return settings;
}

function mergeRule(layers: readonly SpecLayer[], position: RulePosition): WrittenRule {
  const { written: last } = layers.at(-1) as SpecLayer;
  if (layers.length === 1) return last;
  const rule = { ...expandShortForms(layers, position) };
  if (rule.keys) rule.keys = mergeBlock(layersInside(layers, "keys"));
  if (rule.items) rule.items = mergeRule(layersInside(layers, "items"), "member");
  // The rule that a patch uses comes after the base, and so it is the one to give the type.
  if (last.use && !last.type) delete rule.type;
  return rule;
}
