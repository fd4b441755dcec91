import { type Dict, getOwn, isDict, setOwn } from "../base/dict.js";
import type { Path } from "../base/path.js";
import { Resolver } from "../link/resolver.js";
import { expandShortForms, impliesFloat, namesType } from "../link/short-forms.js";
import { flatten, layerInside, layersInside, type SpecLayer } from "../link/spec-layers.js";
import type { FindSpec } from "../link/spec-source.js";
import { copy } from "../rules/deep-values.js";
import type { SpecPlace } from "../rules/rule.js";
import { ANY_ITEM, escapeKey, listOf, SETTINGS, type Spec, unescapeKey, type WrittenRule } from "../rules/spec.js";
import { ownSettings } from "./written-spec.js";

type Rules = Map<string, SpecLayer[]>;

/** What the specs that a linked spec extends, uses or chains to say of its keys. The linker reports their faults. */
export class OtherSpecs {
  private readonly resolver: Resolver;

  constructor(
    private readonly name: string,
    private readonly findSpec: FindSpec,
  ) {
    const find = (other: string) => {
      const found = findSpec(other);
      return found && { spec: found.spec, broken: false };
    };
    this.resolver = new Resolver({ names: () => [], find, fault() {} });
  }

  /** Writes inherited types and secrets into a block's patches, so that they win over guesses. `values` are the file's. */
  inherit(patches: Spec, values: readonly unknown[], fromAbove: Rules = new Map(), items?: WrittenRule): void {
    const shared = copy(items ?? (getOwn(patches, ANY_ITEM) as WrittenRule | undefined));
    const extended = this.rulesOfSpecs(listOf(ownSettings(patches).extends ?? undefined));
    const dicts = values.flat().filter(isDict);
    for (const name of new Set([...fromAbove.keys(), ...extended.keys(), ...Object.keys(patches)])) {
      const members = name === ANY_ITEM ? dicts.flatMap(Object.values) : membersNamed(dicts, unescapeKey(name));
      const own = getOwn(patches, name) as WrittenRule | undefined;
      if (name === SETTINGS || (own === undefined ? members.length === 0 : !isDict(own))) continue;
      const patch = own ?? (name === ANY_ITEM ? undefined : copy(shared)) ?? {};
      this.inheritRule(patch, members, [...(fromAbove.get(name) ?? []), ...(extended.get(name) ?? [])]);
      if (Object.keys(patch).length > 0) setOwn(patches, name, patch);
    }
  }

  /** Tells whether a patch, with all that it leads to, marks a path inside its value as a secret. 0 is every member. */
  marksSecret(patch: WrittenRule, path: Path): boolean {
    return this.layersMarkSecret([this.layerOf(patch)], path);
  }

  private inheritRule(patch: WrittenRule, values: readonly unknown[], given: SpecLayer[]): void {
    if (patch.use ?? patch.spec_chain) return;
    const layers = this.resolver.rule(given);
    const inherited = expandShortForms(layers, "key");
    const paddedDecimal = ({ spec, path }: SpecPlace) => this.findSpec(spec)?.source.paddedDecimal(path);
    if (inherited.type === "int" && impliesFloat(layers, paddedDecimal)) inherited.type = "float";
    const { type, any_of, json_schema, unit, secret, items } = inherited;
    const addsNothing = type === "any" && values.length > 0;
    const types = namesType(patch) || addsNothing ? {} : { type, any_of, json_schema, unit };
    for (const [key, value] of Object.entries({ ...types, secret }))
      if (value !== undefined && !Object.hasOwn(patch, key)) Object.assign(patch, { [key]: copy(value) });

    const keys = patch.keys ?? {};
    this.inherit(keys, values, this.rulesInside(layers), patch.items);
    if (Object.keys(keys).length > 0) patch.keys = keys;
    const members = values.flatMap((value) => (isDict(value) || Array.isArray(value) ? Object.values(value) : []));
    if (items && members.length > 0) patch.items ??= {};
    if (patch.items) this.inheritRule(patch.items, members, layersInside(layers, "items"));
  }

  private layersMarkSecret(given: SpecLayer[], path: Path): boolean {
    const layers = this.resolver.rule(given);
    const { secret, any_of = [] } = flatten(layers) as WrittenRule;
    const [step, ...rest] = path;
    if (secret || step === undefined || layers.length === 0) return secret === true;
    const listing = layers.findLast(({ written }) => written.any_of) as SpecLayer;
    if (any_of.some((_, index) => this.layersMarkSecret([layerInside(listing, "any_of", index)], path))) return true;
    const rules = this.rulesInside(layers);
    const inner = rules.get(escapeKey(String(step))) ?? rules.get(ANY_ITEM) ?? layersInside(layers, "items");
    // A list's `keys` are those of each item.
    return this.layersMarkSecret(step === 0 && inner.length === 0 ? layers : inner, rest);
  }

  private rulesInside(layers: SpecLayer[]): Rules {
    const { spec_chain: chain } = flatten(layers) as WrittenRule;
    return chain ? this.rulesOfSpecs([chain]) : this.resolver.block(layersInside(layers, "keys")).rules;
  }

  private rulesOfSpecs(names: string[]): Rules {
    return this.resolver.block([this.layerOf({ [SETTINGS]: { extends: names } })]).rules;
  }

  private layerOf(written: object): SpecLayer {
    return { written: written as Dict, at: { spec: this.name, path: [] }, trail: [] };
  }
}

function membersNamed(dicts: readonly Dict[], key: string): unknown[] {
  return dicts.filter((dict) => Object.hasOwn(dict, key)).map((dict) => dict[key]);
}
