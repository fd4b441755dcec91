import { type Dict, dictOf, isDict, isPlainDict, orderedKeys } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import { nestedAt, type Path } from "../base/path.js";
import { candidatesOf } from "../rules/alternatives.js";
import { memberRules, sameValueRules } from "../rules/graph.js";
import { ANY, DICT, kindOf, LIST, NULL, OTHER } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { renamed } from "../validate/apply-moves.js";
import { type Entry, type Layer, layerOf, type Source, sourceOf } from "./layer.js";
import { spellings } from "./variable-name.js";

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

/** The rules that can judge a value, and those of them that its tag, or a tag above it, has not ruled out. */
interface Judges {
  all: Rule[];
  meant: Rule[];
  /** The layers that were written for another alternative of a union. */
  stale: Layer[];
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
      const says = "cannot be set: another variable sets the block above it to something that is no dict";
      report({ code: "conflict", path: lowest.entry.path, says }, lowest);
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
        const says = `cannot be set: the next free index of the list is ${members.size}`;
        report({ code: "range", path: [...path, key], says }, last);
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

/** Where a source sets only something inside the value at hand: the step that leads there. */
function nextStep({ entry, path }: Source): Step | undefined {
  return entry.path[path.length];
}

/** Tells whether a source gives the value at its path, and not only a key inside it. */
export function isWhole(source: Source): boolean {
  return nextStep(source) === undefined;
}

/** Follows the last tag that the parts of a dict give. The layers below the one that chose it are stale. */
function narrow({ all, meant, stale }: Judges, parts: readonly Source[]): Judges {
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
      [chosen, chooser] = [chosen.filter((one) => tagged.includes(one)), part];
    }
    if (chooser === undefined) continue;
    const ruledOut = sameValueRules(untagged.filter((one) => !chosen.includes(one)));
    meant = meant.filter((one) => !ruledOut.includes(one));
    const { layer } = chooser;
    const below = parts.map((part) => part.layer);
    stale = [...stale, ...below.slice(0, below.indexOf(layer))];
  }
  return { all, meant, stale };
}

/** The sources of each member of a list or dict. One key may have several names: earlier ones, and variables' spellings. */
function groupMembers(rules: Rule[], parts: readonly Source[], report: (finding: Finding, source: Source) => void) {
  const groups = new Map<Step, Source[]>();
  const spelt = parts.some(({ entry }) => entry.parts) ? new Map<string, string>() : undefined;
  for (const part of parts) {
    const { entry, layer, value } = part;
    const own = entry.parts?.[part.path.length];
    const step =
      own === undefined ? nextStep(part) : groups.has(own) ? own : (spelt?.get(own.toUpperCase()) ?? nextStep(part));
    for (const key of step === undefined ? keysOf(rules, value as object) : [step]) {
      const source = {
        layer,
        entry,
        path: [...part.path, key],
        value: step === undefined ? (value as Dict)[key] : value,
      };
      if (step === undefined && source.value === undefined) continue;
      const group = groups.get(key) ?? [];
      const field = rules.map((rule) => rule.onDict?.named.get(key as string)).find((one) => one?.earlierNames.length);
      for (const name of field ? [field.key, ...field.earlierNames] : []) {
        // A later layer overrides a key under any of its names; within one layer, two names stay a conflict.
        const other = groups.get(name)?.at(-1);
        if (name === key || other === undefined || other.layer === layer) continue;
        group.unshift(...(groups.get(name) as Source[]));
        groups.delete(name);
        const today = field?.key as string;
        if (name !== today) report(renamed(other.path, [today], [...part.path, today]), other);
      }
      group.push(source);
      groups.set(key, group);
      if (spelt && typeof key === "string")
        for (const name of [...spellings(key), key.toUpperCase()]) if (!spelt.has(name)) spelt.set(name, key);
    }
  }
  return [...groups].sort(([a], [b]) => (typeof a === "number" ? a - (b as number) : 0));
}

/** A class may give a key that the spec names through a getter. */
function keysOf(rules: Rule[], value: object): Step[] {
  if (Array.isArray(value)) return [...value.keys()];
  const named = isPlainDict(value) ? [] : rules.flatMap((rule) => [...(rule.onDict?.named.keys() ?? [])]);
  return [...new Set([...orderedKeys(value), ...named.filter((key) => !(key in {}))])];
}
