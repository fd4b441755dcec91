import { type Dict, dictOf, getOwn, isDict, orderedEntries, orderedKeys, setOwn } from "../base/dict.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { didYouMean } from "../base/nearest.js";
import type { Path } from "../base/path.js";
import { Catalog } from "../link/catalog.js";
import { expandShortForms, namesType } from "../link/short-forms.js";
import { copy, equal } from "../rules/deep-values.js";
import { RULE_KEYS } from "../rules/rule-keys.js";
import { ANY_ITEM, escapeKey, listOf, SETTINGS, type Spec, unescapeKey, type WrittenRule } from "../rules/spec.js";
import { coerce } from "../validate/coerce.js";
import type { OtherSpecs } from "./other-specs.js";
import type { Remarks } from "./remarks.js";
import { ownRules, withUnknown, writtenRulesOf } from "./written-spec.js";

/** Where a rule stands in the spec, and its value in the defaults file; a value inside a list has no one place. */
interface RulePlace {
  spec: Path;
  value: Path | undefined;
}

/** The patch of a key that the file does not have. */
export interface LostPatch {
  at: Path;
  guess: string | undefined;
  /** Without it, the key that it was meant for would be printed, or would not hear its variable or flag. */
  isHarmful: boolean;
}

/** Notes what some patches say is a secret, is none, or is a map, so that this need not be guessed. */
export function notePatches(patches: Spec, value: Dict, remarks: Remarks): void {
  for (const [name, patch] of ownRules(patches)) {
    const others = () => orderedKeys(value).filter((key) => !Object.hasOwn(patches, escapeKey(key)));
    for (const key of name === ANY_ITEM ? others() : [unescapeKey(name)]) notePatch(patch, value, key, remarks);
  }
}

function notePatch(patch: WrittenRule, owner: object, key: string | number, remarks: Remarks): void {
  const value = getOwn(owner, key);
  if (typeof patch.secret === "boolean") remarks.add(owner, key, { isSecret: patch.secret });
  if (patch.items ?? partialRest(patch.keys)) remarks.add(owner, key, { isMap: true });
  for (const alternative of patch.any_of ?? []) notePatch(alternative, owner, key, remarks);
  if (typeof value !== "object" || value === null) return;
  for (const dict of [value].flat().filter(isDict)) notePatches(patch.keys ?? {}, dict, remarks);
  const steps = Array.isArray(value) ? [...value.keys()] : Object.keys(value);
  for (const step of steps) if (patch.items) notePatch(patch.items, value, step, remarks);
}

/** Changes an inferred spec and its patches in place, so that a patch wins wherever it speaks, and only there. */
export class PatchFitter {
  /** The patches of keys that the file does not have. They have been taken out. */
  readonly lost: LostPatch[] = [];
  /** The paths that the file does not set: a patch has a default there, or asks something of what the file leaves blank. */
  readonly unset: Path[] = [];

  constructor(
    private readonly remarks: Remarks,
    /** Every scalar of the file is a text. */
    private readonly isUntyped: boolean,
    private readonly otherSpecs: OtherSpecs,
  ) {}

  /** `others` patches each key that has no patch of its own. */
  fitBlock(base: Spec, patches: Spec, dict: Dict | undefined, place: RulePlace, others?: WrittenRule): void {
    const rest = others ?? (getOwn(patches, ANY_ITEM) as WrittenRule | undefined);
    const partial = partialRest(patches);
    if (partial && !Object.hasOwn(base, ANY_ITEM)) setOwn(patches, ANY_ITEM, completed(partial));
    for (const [name, patch] of ownRules(patches)) {
      if (Object.hasOwn(base, name) || name === ANY_ITEM) continue;
      // All inside a rule with a type is the spec's own. A section may be a mix of such rules and patches.
      const inKeys = { spec: [...place.spec, name, "keys"], value: undefined };
      if (!isWhole(patch)) this.dropPatch(patches, name, place.spec, base);
      else if (!namesType(patch) && patch.keys) this.fitBlock({}, patch.keys, undefined, inKeys);
    }

    for (const [name, rule] of ownRules(base)) {
      const key = unescapeKey(name);
      const inner = { spec: [...place.spec, name], value: place.value && [...place.value, key] };
      const isShared = rest !== undefined && !Object.hasOwn(patches, name);
      if (isShared) setOwn(patches, name, copy(rest));
      const patch = (getOwn(patches, name) ?? {}) as WrittenRule;
      const value = dict && getOwn(dict, key);
      const lostBefore = this.lost.length;
      this.fitRule(rule, patch, value, inner);
      // One member of a map need not have every key that the patch of all members names.
      if (isShared) this.lost.length = lostBefore;
      this.fitDefault(rule, patch, dict && this.remarks.get(dict, key)?.text);
      const isAskedFor = (patch.required || patch.required_if) && (value ?? "") === "";
      if (isAskedFor) delete rule.default;
      // A blank is no value that a constraint could refuse.
      const isOnlyBlank =
        value === null && !patch.values && !patch.nullable && RULE_KEYS.some((one) => patch[one.key] !== undefined);
      if (inner.value && (isAskedFor || isOnlyBlank || patch.default !== undefined))
        this.unset.push(...leavesOf(patch.default, inner.value));
    }
  }

  private fitRule(rule: WrittenRule, patch: WrittenRule, value: unknown, place: RulePlace): void {
    const isBlank = rule.type === "any";
    const keepsMembers = listOf(patch.type ?? rule.type).some((type) => /^(?:dict|object|list|array)$/.test(type));
    if (patch.use ?? patch.any_of ?? patch.spec_chain ?? (patch.type && !keepsMembers)) {
      // The patch says what is inside, so the defaults in there become one.
      if (rule.keys && rule.default) rule.default = defaultOf(rule);
      // A patch that says nothing of a secret in there does not give it away.
      const secrets = [...writtenRulesOf({ rule })].filter(([{ secret }]) => secret);
      if (secrets.some(([, path]) => !this.otherSpecs.marksSecret(patch, path.slice(1)))) rule.secret = true;
      for (const key of ["keys", "items", "any_of"] as const) delete rule[key];
      if (!patch.spec_chain) delete rule.type;
      return;
    }
    const tellsType = patch.values?.length || (isBlank && (patch.keys || hasDefault(patch)));
    if (tellsType && !keepsMembers) rule.type = expandShortForms([{ written: { ...patch } }], "member").type;
    if (isBlank && patch.keys && !patch.type) rule.default = {};

    const inKeys = { ...place, spec: [...place.spec, "keys"] };
    const inItems = { spec: [...place.spec, "items"], value: undefined };
    if (rule.items && partialRest(patch.keys)) {
      rule.keys = { ...rule.keys, [ANY_ITEM]: rule.items };
      delete rule.items;
    }
    if (patch.keys && rule.items?.keys) {
      // A list's `keys` are those of each item.
      rule.keys = rule.items.keys;
      delete rule.items;
      return this.fitBlock(rule.keys, patch.keys, undefined, { ...inKeys, value: undefined });
    }
    // Where the file has no keys, a secret's cannot be one that it has lost.
    for (const [name, inner] of rule.keys ? [] : ownRules(patch.keys ?? {}))
      if (hasSecret(inner)) setOwn(patch.keys as Spec, name, completed(inner));
    // An empty dict takes any key, and a patch for one of them does not close it.
    if (patch.keys && !rule.keys && !isBlank) rule.keys = { [SETTINGS]: { unknown: "allow" } };
    if (rule.keys && patch.items) patch.keys ??= {};
    if (rule.keys ?? patch.keys)
      this.fitBlock(rule.keys ?? {}, patch.keys ?? {}, isDict(value) ? value : undefined, inKeys, patch.items);
    if (rule.items && patch.items) this.fitRule(rule.items, patch.items, undefined, inItems);
    else if (patch.items) patch.items = completed(patch.items);
  }

  /** A default must mean in the spec what it does in the file. `text` is how a file with no types spells it. */
  private fitDefault(rule: WrittenRule, patch: WrittenRule, text: string | undefined): void {
    if (this.isUntyped && rule.default !== undefined && (patch.type ?? patch.values ?? patch.items ?? patch.any_of))
      rule.default = readByTypes({ type: rule.type, ...patch }, text ?? rule.default);
    const isBareNumber = /^\d+(?:\.\d+)?$/.test(text ?? String(rule.default));
    if (patch.unit && rule.default !== undefined && isBareNumber) rule.default = `${text ?? rule.default}${patch.unit}`;
  }

  private dropPatch(patches: Spec, name: string, at: Path, base: Spec): void {
    const unpatched = Object.keys(base).filter((other) => !Object.hasOwn(patches, other));
    const rules = [...writtenRulesOf({ patch: patches[name] })];
    const isHarmful = rules.some(([{ secret, env, arg }]) => secret || env || arg);
    this.lost.push({ at: [...at, name], guess: didYouMean(name, unpatched), isHarmful });
    // One member of a map may lack a secret that others have, and a file may still give it.
    if (hasSecret(patches[name] as WrittenRule)) setOwn(patches, name, { type: "any", secret: true });
    else delete patches[name];
  }
}

/** Reads the texts in a value by the types of a rule, as loading a file without types does. */
function readByTypes(rule: WrittenRule, value: unknown): unknown {
  const typesOf = ({ type, values, unit, items, any_of }: WrittenRule): unknown =>
    copy({ type, values, unit, items: items && typesOf(items), any_of: any_of?.map(typesOf) });
  const catalog = new Catalog({});
  catalog.addSpec("types", { key: typesOf(rule) });
  const { root } = catalog.link(catalog.source("types"), "describe");
  return getOwn(coerce(root, { key: value }, DEFAULT_LIMITS.depth, () => {}) as Dict, "key");
}

/** Tells whether a patch can stand without the file. `values` alone cannot: it narrows a key, and brings none. */
function isWhole(patch: WrittenRule): boolean {
  if (namesType(patch) || patch.use !== undefined || hasDefault(patch)) return true;
  return ownRules(patch.keys ?? {}).some(([, inner]) => isWhole(inner));
}

/** A block's patch of `__any_item__`, if it leaves the type to the file. */
function partialRest(patches: Spec = {}): WrittenRule | undefined {
  const rest = getOwn(patches, ANY_ITEM) as WrittenRule | undefined;
  return rest && !isWhole(rest) ? rest : undefined;
}

/** A patch of members of which the file has no sample. Where it tells no type, they may have any. */
function completed(patch: WrittenRule): WrittenRule {
  const block = { rule: copy(patch) };
  if (!isWhole(patch)) withUnknown(block, "allow");
  for (const [rule] of writtenRulesOf(block)) {
    const isTyped = rule.use !== undefined || namesType(expandShortForms([{ written: { ...rule } }], "member"));
    if (!isTyped) rule.type = "any";
  }
  return block.rule;
}

function hasSecret(rule: WrittenRule): boolean {
  return [...writtenRulesOf({ rule })].some(([{ secret }]) => secret);
}

function hasDefault(rule: WrittenRule): boolean {
  return rule.default !== undefined && rule.default !== null;
}

/** The default of an inferred rule, with those of its keys. */
function defaultOf({ keys, default: fallback }: WrittenRule): unknown {
  if (keys === undefined || fallback === undefined) return fallback;
  const members = ownRules(keys).map(([name, rule]) => [unescapeKey(name), defaultOf(rule)] as const);
  return dictOf(members.filter(([, member]) => member !== undefined));
}

/** The paths that a default sets. Dicts merge, so one speaks only for its keys. */
function leavesOf(value: unknown, path: Path): Path[] {
  return isDict(value) ? orderedEntries(value).flatMap(([key, part]) => leavesOf(part, [...path, key])) : [path];
}

/** The patches under which `base` takes all that `wider` does. Both are inferred, `wider` from more samples. */
export function patchesBetween(base: Spec, wider: Spec): Spec {
  const patches = ownRules(wider).map(([name, rule]) => {
    const known = getOwn(base, name) as WrittenRule | undefined;
    return [name, known ? patchBetween(known, rule) : rule] as const;
  });
  return dictOf(patches.filter(([, patch]) => Object.keys(patch).length > 0));
}

function patchBetween(base: WrittenRule, wider: WrittenRule): WrittenRule {
  const { type, secret, keys, items, any_of } = wider;
  // What the first sample leaves open is described only for the sake of the secrets in it.
  const isLeaf = !base.keys && !base.items;
  if (isLeaf && !base.secret && hasSecret({ keys, items }))
    return { type, ...(keys && { keys }), ...(items && { items }) };
  const patch: WrittenRule = secret && !base.secret ? { secret } : {};
  if (base.type === "any") return patch;
  if (any_of) return equal(base.any_of, any_of) ? patch : { ...patch, any_of };
  if (!equal(base.type, type)) patch.type = type;
  // An empty dict or list takes anything already.
  const inKeys = base.keys && keys ? patchesBetween(base.keys, keys) : {};
  const inItems = base.items && items ? patchBetween(base.items, items) : {};
  if (Object.keys(inKeys).length > 0) patch.keys = inKeys;
  if (Object.keys(inItems).length > 0) patch.items = inItems;
  return patch;
}
