import { type Dict, dictOf, getOwn, isDict, orderedEntries, overlay } from "../base/dict.js";
import { partAt, type Path } from "../base/path.js";
import type { Rule, SpecPlace } from "../rules/rule.js";
import { escapeKey } from "../rules/spec.js";

/** One of the writings that make up a rule or a block; later ones patch earlier ones. */
export interface SpecLayer {
  written: Dict;
  at: SpecPlace;
  /** The `extends` and `use` that were followed to get here, to find loops. */
  trail: readonly string[];
}

const layersByRule = new WeakMap<Rule, readonly SpecLayer[]>();

/** Notes what a rule was linked from. */
export function rememberLayers(rule: Rule, layers: readonly SpecLayer[]): void {
  layersByRule.set(rule, layers);
}

/** The writings that a linked rule was made of: its own, and those that `use` and `extends` brought. */
export function layersOf(rule: Rule): readonly SpecLayer[] {
  return layersByRule.get(rule) ?? [];
}

/** A place further inside a spec. */
export function inside({ spec, path }: SpecPlace, ...steps: Path): SpecPlace {
  return { spec, path: [...path, ...steps] };
}

/** The part of a layer that is itself a rule or a block. */
export function layerInside(layer: SpecLayer, ...steps: Path): SpecLayer {
  const written = partAt(layer.written, steps);
  return { written: isDict(written) ? written : {}, at: inside(layer.at, ...steps), trail: layer.trail };
}

/** The last layer that has a key, which is the one that counts. */
export function layerWith(layers: readonly SpecLayer[], key: string): SpecLayer {
  return layers.findLast(({ written }) => Object.hasOwn(written, key)) ?? (layers.at(-1) as SpecLayer);
}

/** Lays the layers over each other. A `null` takes back what an earlier layer said. */
export function flatten(layers: readonly Pick<SpecLayer, "written">[]): Dict {
  // Without a prototype it is a hash table from the start, which spares V8 a new shape for nearly every rule.
  const merged = Object.create(null) as Dict;
  for (const { written } of layers) {
    // Each of these two is the other's alternative.
    if (layers.length > 1 && written.keys) delete merged.spec_chain;
    if (layers.length > 1 && written.spec_chain) delete merged.keys;
    for (const key of Object.keys(written)) {
      if (written[key] === null) delete merged[key];
      else if (written[key] !== undefined) merged[key] = written[key];
    }
  }
  return merged;
}

/** The layers of a rule's `keys`, its `items` or a block's `self`, each of which patches the one before. */
export function layersInside(layers: readonly SpecLayer[], key: "keys" | "items" | "self"): SpecLayer[] {
  let parts: SpecLayer[] = [];
  for (const layer of layers) {
    const { [key]: part, use, spec_chain } = layer.written;
    // What is written beside `use` replaces that of the used rule.
    const startsOver = part === null || (part && use) || (key === "keys" && spec_chain);
    if (startsOver) parts = [];
    if (part) parts.push(layerInside(layer, key));
  }
  return parts;
}

/** A block's default, with the defaults that later layers give its keys in place of its own values for them. */
export function patchedDefault(layers: readonly SpecLayer[], value: unknown): unknown {
  const later = layers.slice(layers.indexOf(layerWith(layers, "default")) + 1);
  return later.reduce((result, { written }) => withDefaultsOf(written.keys, result), value);
}

function withDefaultsOf(keys: unknown, value: unknown): unknown {
  if (!isDict(keys) || !isDict(value)) return value;
  const entries = orderedEntries(value).map(([key, member]): [string, unknown] => {
    const rule = getOwn(keys, escapeKey(key));
    return [key, isDict(rule) ? overlay(withDefaultsOf(rule.keys, member), rule.default ?? undefined) : member];
  });
  return dictOf(entries);
}
