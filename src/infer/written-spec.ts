import { dictOf, isDict, orderedEntries } from "../base/dict.js";
import type { Path } from "../base/path.js";
import { ANY_ITEM, SETTINGS, type Settings, type Spec, unescapeKey, type WrittenRule } from "../rules/spec.js";

/** The settings that a block has in so many words. */
export function ownSettings(spec: Spec): Settings {
  return (spec[SETTINGS] ?? {}) as Settings;
}

/** The rules that a block has in so many words, by their names as it spells them. */
export function ownRules(spec: Spec): [name: string, rule: WrittenRule][] {
  const entries = orderedEntries(spec).filter(([name, rule]) => name !== SETTINGS && isDict(rule));
  return entries as [string, WrittenRule][];
}

/** A block with more settings, which win over its own. */
export function withSettings(spec: Spec, settings: Settings): Spec {
  if (Object.keys(settings).length === 0) return spec;
  return dictOf<unknown>([[SETTINGS, { ...ownSettings(spec), ...settings }], ...ownRules(spec)]);
}

/** Each rule that is written in a spec, before those inside it, with the path of its value. 0 stands for every member. */
export function* writtenRulesOf(spec: Spec, path: Path = []): Generator<[WrittenRule, Path]> {
  const { self } = ownSettings(spec);
  if (self) yield* withInnerRules(self, path);
  for (const [name, rule] of ownRules(spec))
    yield* withInnerRules(rule, [...path, name === ANY_ITEM ? 0 : unescapeKey(name)]);
}

function* withInnerRules(rule: WrittenRule, path: Path): Generator<[WrittenRule, Path]> {
  yield [rule, path];
  if (rule.keys) yield* writtenRulesOf(rule.keys, path);
  if (rule.items) yield* withInnerRules(rule.items, [...path, 0]);
  for (const alternative of rule.any_of ?? []) yield* withInnerRules(alternative, path);
}

/** Gives `unknown` to each block of a spec that says nothing of other keys. It changes the spec's rules. */
export function withUnknown(spec: Spec, unknown: Settings["unknown"]): Spec {
  if (unknown === undefined || unknown === "error") return spec;
  const isSilent = (block: Spec) => ownSettings(block).unknown === undefined && !Object.hasOwn(block, ANY_ITEM);
  for (const [rule] of writtenRulesOf(spec)) {
    const isMap = rule.items !== undefined;
    if (rule.keys && !isMap && isSilent(rule.keys)) rule.keys = withSettings(rule.keys, { unknown });
  }
  return isSilent(spec) && ownRules(spec).length > 0 ? withSettings(spec, { unknown }) : spec;
}

/** The pattern for `files` that matches just this path. */
export function escapeGlob(path: string): string {
  return path.replace(/[*?[\]{}!]/g, "\\$&");
}
