import { type Dict, dictOf, isDict, isPlainDict } from "../../base/dict.js";
import type { Finding } from "../../base/finding.js";
import { nestedAt, type Path } from "../../base/path.js";
import { candidatesOf } from "../../rules/alternatives.js";
import { memberRules, rulesOfRoot, sameValueRules } from "../../rules/graph.js";
import { ANY, DICT, kindOf, LIST, NULL, OTHER } from "../../rules/kind.js";
import { type Rule, settingsOf } from "../../rules/rule.js";
import { type Entry, isWhole, type Layer, layerOf, nextStep, type Source, sourceOf } from "../layers/layer.js";
import { yieldsToOthers } from "../layers/unset-values.js";
import { besideGiven, holdsBlockDefault } from "./block-defaults.js";
import { groupMembers } from "./group-members.js";

/** A part of a merged value. */
export interface Merged {
  /** `undefined` for a key that a later layer has removed. */
  value: unknown;
  /** All that set it; the last one wins. */
  sources: Source[];
  /** Left out where the value is that of the last source, as it stands. */
  members?: Map<string | number, Merged>;
}

/** The rules of a value, and those of them that its tag, or a tag above it, has not ruled out. */
interface RuleScope {
  all: Rule[];
  meant: Rule[];
  /** The layers that were written for another alternative of a union. */
  stale: Layer[];
}

// A value that contains itself would meet the defaults of a recursive spec without end.
const MAX_DEFAULT_DEPTH = 100;

/**
 * Lays each layer over those before it, changing none: dicts merge, and all else replaces. With `defaultOf`, the default
 * of each block that a layer gives lies under it.
 */
export function merge(
  root: Rule,
  layers: readonly Layer[],
  report: (finding: Finding, source: Source) => void,
  defaultOf?: (rule: Rule) => unknown,
): Merged {
  const sources: Source[] = [];
  for (const layer of layers) for (const entry of layer.entries) sources.push(sourceOf(layer, entry, []));
  if (sources.length === 0) return { value: {}, sources };
  const removesNull = settingsOf(root).null === "remove";

  const mergeAt = (scope: RuleScope, sources: Source[], path: Path): Merged => {
    const top = sources.at(-1) as Source;
    const kind = containerKind(top, scope.all);
    // A whole list, or a value of another kind, replaces what lay under it.
    const first = sources.findLastIndex((source, index) => {
      const below = sources[index - 1];
      return !below || !kind || (kind === LIST && isWhole(source)) || containerKind(below, scope.all) !== kind;
    });
    const parts = sources.slice(first);
    const isPruned = kind === DICT && scope.stale.includes(top.layer);
    const meetsDefaults = kind && defaultOf && path.length < MAX_DEFAULT_DEPTH && scope.meant.some(holdsBlockDefault);
    if (parts.length === 1 && isWhole(top) && !isPruned && !meetsDefaults) return { value: top.value, sources };

    const lowest = parts[0] as Source;
    const replaced = sources[first - 1];
    if (replaced?.layer === lowest.layer && replaced.layer.kind !== "args" && replaced.entry.name) {
      const message = "cannot be set: another variable sets the block above it to something that is no dict";
      report({ code: "conflict", path: lowest.entry.path, message }, lowest);
      return mergeAt(scope, sources.slice(0, first), path);
    }
    const ruleWithDefault = scope.meant.find((rule) => rule.default !== undefined);
    const seed = ruleWithDefault && defaultSource(defaultOf?.(ruleWithDefault), kind, scope, parts, path);
    if (seed) parts.unshift(seed);

    const members = mergeMembers(kind === DICT ? narrow(scope, parts) : scope, kind, parts, path);
    const entries = [...members].map(([key, { value }]) => [key as string, value] as const);
    const kept = entries.filter(([, value]) => value !== undefined);
    return { value: kind === LIST ? kept.map(([, value]) => value) : dictOf(kept), sources, members };
  };

  const mergeMembers = ({ all, meant, stale }: RuleScope, kind: number, parts: Source[], path: Path) => {
    const members = new Map<string | number, Merged>();
    for (const [key, group] of groupMembers(all, parts, report)) {
      const inner = { all: memberRules(all, key), meant: memberRules(meant, key), stale };
      const takes = (kinds: number) =>
        inner.meant.length > 0
          ? inner.meant.some((rule) => rule.kinds & kinds || (kinds === NULL && rule.nullable))
          : !meant.some((rule) => rule.onDict?.unknown === "error");
      const fits = (source: Source) =>
        takes(isWhole(source) && kindOf(source.value) !== OTHER ? kindOf(source.value) : ANY);
      const current = group.filter((source) => !stale.includes(source.layer) || inner.all.length === 0 || fits(source));
      const counts = (source: Source, index: number) => index === 0 || !yieldsToOthers(source, inner.all);
      const kept = removesNull || kind === LIST ? current : current.filter(counts);
      const last = kept.at(-1);
      if (last === undefined) continue;

      const isNamed = meant.some((rule) => rule.onDict?.named.has(key as string));
      // The walk removes a key that has a default, since it would otherwise fill that in.
      const isRemovable = removesNull
        ? !isNamed || inner.all.every((rule) => rule.default === undefined)
        : !isNamed && !takes(NULL);
      if (kind === DICT && isWhole(last) && last.value === null && group.length > 1 && isRemovable)
        members.set(key, { value: undefined, sources: kept });
      else if (kind === LIST && (key as number) > members.size) {
        const message = `cannot be set: the next free index of the list is ${members.size}`;
        report({ code: "range", path: [...path, key], message }, last);
      } else members.set(key, mergeAt(inner, kept, [...path, key]));
    }
    return members;
  };

  const rules = rulesOfRoot(root);
  return mergeAt({ all: rules, meant: rules, stale: [] }, sources, []);
}

/** `DICT` or `LIST` if a source gives one, or a member of one; else 0. */
function containerKind(source: Source, rules: readonly Rule[]): number {
  const step = nextStep(source);
  if (step !== undefined) return typeof step === "number" ? LIST : DICT;
  if (Array.isArray(source.value)) return LIST;
  // What a class made is a block only where the spec describes one: elsewhere it may be a logger or an agent.
  const isBlock = rules.some((rule) => rule.onDict) ? isDict : isPlainDict;
  return isBlock(source.value) ? DICT : 0;
}

/** A default as the lowest part of a dict, or of a list of which only single items are given. */
function defaultSource(
  value: unknown,
  kind: number,
  scope: RuleScope,
  parts: Source[],
  path: Path,
): Source | undefined {
  const fits = kind === DICT ? isPlainDict(value) : Array.isArray(value) && !parts.some(isWhole);
  if (!fits) return undefined;
  const layer = layerOf("default", kind === DICT ? besideGiven(value as Dict, scope.meant, parts) : value, path);
  return sourceOf(layer, layer.entries[0] as Entry);
}

/** Follows the last tag that the parts of a dict give. The layers below the one that chose it are stale. */
function narrow({ all, meant, stale }: RuleScope, parts: readonly Source[]): RuleScope {
  for (const rule of meant) {
    if (!rule.alternatives) continue;
    const untagged = candidatesOf(rule, {});
    let chosen = untagged;
    let chooser: Source | undefined;
    for (const part of parts.toReversed()) {
      const { entry, path, value } = part;
      const tagged = candidatesOf(rule, nestedAt(entry.path.slice(path.length), value));
      if (tagged.length === untagged.length) continue;
      if (!chosen.some((one) => tagged.includes(one))) break;
      chosen = chosen.filter((one) => tagged.includes(one));
      chooser = part;
    }
    if (chooser === undefined) continue;
    const ruledOut = sameValueRules(untagged.filter((one) => !chosen.includes(one)));
    meant = meant.filter((one) => !ruledOut.includes(one));
    const layers = parts.map((part) => part.layer);
    stale = [...stale, ...layers.slice(0, layers.indexOf(chooser.layer))];
  }
  return { all, meant, stale };
}
