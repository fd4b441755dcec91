import { dictOf, isDict, isPlainDict } from "../../base/dict.js";
import type { Finding } from "../../base/finding.js";
import type { Path } from "../../base/path.js";
import { memberRules, sameValueRules } from "../../rules/graph.js";
import { ANY, DICT, kindOf, LIST, NULL, OTHER } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { groupMembers } from "./group-members.js";
import { type Entry, isWhole, type Layer, layerOf, nextStep, type Source, sourceOf } from "../layers/layer.js";
import { type Judges, narrow } from "./narrow.js";

type Step = string | number;

/** A part of a merged value. */
export interface Merged {
  /** `undefined` for an entry of a map that a later layer has removed. */
  value: unknown;
  /** All that set it; the last one wins. */
  sources: Source[];
  /** Left out where the value is that of the last source, as it stands. */
  members?: Map<Step, Merged>;
}

/** Lays each layer over those before it, changing none: dicts merge, and all else replaces. */
export function merge(
  root: Rule,
  layers: readonly Layer[],
  report: (finding: Finding, source: Source) => void,
  seedsDefaults = true,
): Merged {
  const sources: Source[] = [];
  for (const layer of layers) for (const entry of layer.entries) sources.push(sourceOf(layer, entry, []));
  if (sources.length < 2 && !sources[0]?.entry.path.length)
    return { value: sources.length === 0 ? {} : sources[0]?.value, sources };

  const mergeAt = (judges: Judges, sources: Source[], path: Path): Merged => {
    // What a class made is a block only where the spec describes one: elsewhere it may be a logger or an agent.
    const isBlock = (value: unknown) => (judges.all.some((rule) => rule.onDict) ? isDict : isPlainDict)(value);
    const kindAt = (source: Source) => {
      const step = nextStep(source);
      if (step !== undefined) return typeof step === "number" ? LIST : DICT;
      return isBlock(source.value) ? DICT : Array.isArray(source.value) ? LIST : 0;
    };
    const top = sources.at(-1) as Source;
    const kind = kindAt(top);
    const first = sources.findLastIndex(
      (source, index) =>
        index === 0 || !kind || (kind === LIST && isWhole(source)) || kindAt(sources[index - 1] as Source) !== kind,
    );
    const parts = sources.slice(first);
    const isPruned = kind === DICT && judges.stale.includes(top.layer);
    if (parts.length === 1 && isWhole(top) && !isPruned) return { value: top.value, sources };

    const [lowest, replaced] = [parts[0] as Source, sources[first - 1]];
    if (replaced?.layer === lowest.layer && replaced.layer.kind !== "args" && replaced.entry.name) {
      const message = "cannot be set: another variable sets the block above it to something that is no dict";
      report({ code: "conflict", path: lowest.entry.path, message }, lowest);
      return mergeAt(judges, sources.slice(0, first), path);
    }
    // A variable gives one key, not its block, so the rest of the block is still the default.
    const fallback = layerOf("default", judges.meant.find((rule) => rule.default !== undefined)?.default, path);
    const seed = sourceOf(fallback, fallback.entries[0] as Entry);
    if (seedsDefaults && !parts.some(isWhole) && kindAt(seed) === kind) parts.unshift(seed);

    const { all, meant, stale } = kind === DICT ? narrow(judges, parts) : judges;
    const members = new Map<Step, Merged>();
    for (const [key, group] of groupMembers(all, parts, report)) {
      const inner = { all: memberRules(all, key), meant: memberRules(meant, key), stale };
      const takes = (kinds: number) =>
        inner.meant.length > 0
          ? inner.meant.some((rule) => rule.kinds & kinds || (kinds === NULL && rule.nullable))
          : !meant.some((rule) => rule.onDict?.unknown === "error");
      const fits = (source: Source) =>
        takes(isWhole(source) && kindOf(source.value) !== OTHER ? kindOf(source.value) : ANY);
      const kept = group.filter((source) => !stale.includes(source.layer) || inner.all.length === 0 || fits(source));
      const last = kept.at(-1);
      if (last === undefined) continue;
      const isNull = isWhole(last) && last.value === null;
      const isNamed = meant.some((rule) => rule.onDict?.named.has(key as string));
      if (kind === DICT && isNull && group.length > 1 && !isNamed && !takes(NULL))
        members.set(key, { value: undefined, sources: kept });
      else if (kind === LIST && (key as number) > members.size) {
        const message = `cannot be set: the next free index of the list is ${members.size}`;
        report({ code: "range", path: [...path, key], message }, last);
      } else members.set(key, mergeAt(inner, kept, [...path, key]));
    }
    const values = [...members].flatMap(([key, { value }]) =>
      value === undefined ? [] : [[key as string, value] as const],
    );
    return { value: kind === LIST ? values.map(([, value]) => value) : dictOf(values), sources, members };
  };
  const rules = sameValueRules([root]);
  return mergeAt({ all: rules, meant: rules, stale: [] }, sources, []);
}
