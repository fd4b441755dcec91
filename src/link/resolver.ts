import { type Dict, orderedEntries } from "../base/dict.js";
import { didYouMean } from "../base/nearest.js";
import { formatPath } from "../base/path.js";
import { quote } from "../base/text.js";
import type { SpecPlace } from "../rules/rule.js";
import { listOf, SETTINGS, type Settings } from "../rules/spec.js";
import { inside, layerInside, type SpecLayer } from "./spec-layers.js";

/** A block with what it extends. */
export interface ResolvedBlock {
  settings: SpecLayer[];
  /** By their names as a spec spells them, inherited ones first. */
  rules: Map<string, SpecLayer[]>;
  /** False if something it extends could not be read, so that a rule may be the patch of one that is not here. */
  complete: boolean;
}

/** What the resolver needs from the linker. */
export interface Specs {
  names(): Iterable<string>;
  /** `undefined` if there is no such spec. `broken` says that parts of it were left out. */
  find(name: string): { spec: Dict; broken: boolean } | undefined;
  fault(at: SpecPlace, message: string, hint?: string): void;
}

// These say what a spec is, not how it checks.
const NOT_INHERITED = ["title", "comment", "files", "base", "layers", "extends"];
const PATCH = "the patch ";

/** Follows `extends` and `use`. */
export class Resolver {
  private readonly named = new Map<string, ResolvedBlock>();

  constructor(private readonly specs: Specs) {}

  /** The rules and settings of a block. Those of each layer come after those of the specs that it extends. */
  block(layers: readonly SpecLayer[]): ResolvedBlock {
    const block: ResolvedBlock = { settings: [], rules: new Map(), complete: true };
    for (const layer of layers) {
      const settings = layerInside(layer, SETTINGS);
      for (const name of listOf((settings.written as Settings).extends ?? undefined)) {
        this.inherit(block, name, inside(settings.at, "extends"), layer.trail);
      }
      block.settings.push(settings);
      for (const [key, rule] of orderedEntries(layer.written)) {
        if (key !== SETTINGS && rule !== undefined) addLayers(block, key, [layerInside(layer, key)]);
      }
    }
    return block;
  }

  /** The layer that stands for a chained spec under a `patch` of its keys. */
  chained(name: string, patch: SpecLayer): SpecLayer[] {
    // The chain may lead back to a spec on the trail. Only meeting this very patch again is a loop.
    const step = `${PATCH}${patch.at.spec}#${formatPath(patch.at.path)}`;
    const patches = patch.trail.filter((one) => one.startsWith(PATCH));
    const target = this.follow(name, step, patch.at, patches);
    return target ? [{ ...target.layer, trail: [...target.layer.trail, name] }] : [];
  }

  /** The layers of a rule, each after those of the rule that it uses. */
  rule(layers: readonly SpecLayer[]): SpecLayer[] {
    return layers.flatMap((layer) => (typeof layer.written.use === "string" ? [...this.used(layer), layer] : [layer]));
  }

  private inherit(block: ResolvedBlock, name: string, from: SpecPlace, trail: readonly string[]): void {
    const parent = this.follow(name, name, from, trail);
    const inherited = parent && this.block([parent.layer]);
    if (!inherited?.complete || parent?.broken) block.complete = false;
    for (const { written, ...rest } of inherited?.settings ?? []) {
      const kept = Object.entries(written).filter(([key]) => !NOT_INHERITED.includes(key));
      block.settings.push({ written: Object.fromEntries(kept), ...rest });
    }
    for (const [key, layers] of inherited?.rules ?? []) addLayers(block, key, layers);
  }

  private used({ written, at, trail }: SpecLayer): SpecLayer[] {
    const reference = written.use as string;
    const split = reference.indexOf("#");
    const [name, key] = [reference.slice(0, split) || at.spec, reference.slice(split + 1)];
    const target = this.follow(name, `${name}#${key}`, inside(at, "use"), trail);
    if (target === undefined) return [];
    const block = this.named.get(name) ?? this.block([{ ...target.layer, trail: [name] }]);
    this.named.set(name, block);
    const layers = block.rules.get(key);
    if (layers === undefined && block.complete && !target.broken) {
      const message = `names the key ${quote(key)}, which the spec ${quote(name)} does not have`;
      this.specs.fault(inside(at, "use"), message, didYouMean(key, block.rules.keys()));
    }
    return this.rule((layers ?? []).map((layer) => ({ ...layer, trail: target.layer.trail })));
  }

  private follow(name: string, step: string, from: SpecPlace, trail: readonly string[]) {
    if (trail.includes(step)) {
      const loop = [...trail.slice(trail.indexOf(step)), step].map(quote).join(" → ");
      return void this.specs.fault(from, `leads in a loop: ${loop}`, "for a recursive shape, write spec_chain");
    }
    const found = this.specs.find(name);
    if (found === undefined) {
      const hint = didYouMean(name, this.specs.names());
      return void this.specs.fault(from, `names the spec ${quote(name)}, which is not there`, hint);
    }
    const layer: SpecLayer = { written: found.spec, at: { spec: name, path: [] }, trail: [...trail, step] };
    return { layer, broken: found.broken };
  }
}

/** A layer that arrives twice, through two parents, must not undo the patches in between. */
function addLayers({ rules }: ResolvedBlock, key: string, layers: SpecLayer[]): void {
  const earlier = rules.get(key) ?? [];
  rules.set(key, [...earlier, ...layers.filter((layer) => !earlier.some(({ written }) => written === layer.written))]);
}
