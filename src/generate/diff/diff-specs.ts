import { visible } from "../../base/text.js";
import { detectFormat } from "../../formats/formats.js";
import type { Block } from "../../rules/block.js";
import { equal } from "../../rules/deep-values.js";
import { rulesBelow } from "../../rules/graph.js";
import { ANY } from "../../rules/kind.js";
import { listOf, type Settings } from "../../rules/spec.js";
import type { Catalog } from "../../link/catalog.js";
import { SpecSecrets } from "../../secrets/spec-secrets.js";
import { allRoots, bestRoot } from "../roots.js";
import { type Change, type ChangeKind, formatChangePath } from "./change.js";
import { RuleComparer } from "./compare-rules.js";
import { MovedKeys } from "./moved-keys.js";

/** What one change of a spec does to the files that passed before it. */
export interface SpecChange {
  kind: ChangeKind;
  spec: string;
  path: string[];
  message: string;
  /** `check --fix` brings a file in line with it. */
  fixable?: true;
}

/** The settings that are for the docs or are compared on their own. A change of any other is one in how files are read. */
const COMPARED_SETTINGS = /^(?:title|comment|files|base|env_prefix|extends|unknown|ignore|nullable|self|x-.*)$/s;
const ORDER: ChangeKind[] = ["breaking", "behaviour", "safe"];

/** The changes from one set of specs to another, the breaking ones first. Throws if a spec is broken. */
export function diffSpecs(old: Catalog, next: Catalog): SpecChange[] {
  // First of all, since a key may leave or enter a chained spec, whose changes are listed under its own name.
  const { moved, moves } = carryOutMoves(old, next);
  const allSpecSecrets = [old, next].map((catalog) => new SpecSecrets(allRoots(catalog)));
  const changes = [...new Set([...old.names, ...next.names])].sort().flatMap((spec): SpecChange[] => {
    const [before, after] = [old, next].map((catalog) =>
      catalog.has(spec) ? bestRoot(catalog, spec).block : undefined,
    );
    const stem = spec.replace(/\.[^.]*$/, "");
    const ofWhole = (kind: ChangeKind, message: string) => [{ kind, spec, path: [], message: visible(message) }];
    if (!before && detectFormat(spec) !== undefined && old.has(stem))
      return ofWhole("breaking", `the spec is new, and takes the file ${spec} from the spec ${stem}`);
    if (!after) return ofWhole("breaking", "the spec is removed");
    if (!before) return ofWhole("safe", "the spec is new");
    const comparer = new RuleComparer({ allSpecSecrets, moved, isForTemplates: after.settings.scalars === "printed" });
    const found = [
      ...compareSources(before, after),
      ...comparer.blocks(before, after, ANY, []),
      ...(moves.get(spec) ?? []),
    ];
    const worded = found.map(({ kind, path, message, isFixable }): SpecChange => ({
      kind,
      spec,
      path,
      message: visible(`${formatChangePath(path)} ${message}`),
      ...(isFixable && { fixable: true }),
    }));
    return [...new Map(worded.map((change) => [change.kind + change.message, change])).values()];
  });
  return changes.sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
}

function carryOutMoves(old: Catalog, next: Catalog) {
  const both = old.names.filter((spec) => next.has(spec));
  const [had, has] = [old, next].map((catalog) => {
    const roots = new Set(both.map((spec) => bestRoot(catalog, spec)));
    const uses = new Map<Block | undefined, number>();
    for (const rule of rulesBelow(roots)) if (!roots.has(rule)) uses.set(rule.onDict, (uses.get(rule.onDict) ?? 0) + 1);
    return uses;
  });
  const moved = new MovedKeys((block) => (had?.get(block) ?? 0) > 1);
  // A path from the root does not start at a spec that another chains to.
  const tops = both.filter((spec) => !has?.has(bestRoot(next, spec).onDict));
  const moves = new Map(tops.map((spec) => [spec, moved.carryOut(bestRoot(old, spec), bestRoot(next, spec))]));
  return { moved, moves };
}

/** The settings that say where a value comes from. */
function compareSources({ settings: old }: Block, { settings: next }: Block): Change[] {
  const changes: Change[] = [];
  const add = (kind: ChangeKind, message: string) => changes.push({ kind, path: [], message });
  for (const glob of listOf(next.files).filter((one) => !listOf(old.files).includes(one)))
    add("breaking", `is now also read from ${glob}, which was not checked before`);
  for (const glob of listOf(old.files).filter((one) => !listOf(next.files).includes(one)))
    add("safe", `is no longer checked in ${glob}`);
  if (!equal(listOf(old.base), listOf(next.base))) add("breaking", "lies over other base files");
  if (old.env_prefix !== next.env_prefix) {
    if (old.env_prefix === undefined) add("behaviour", `is now set by the variables ${next.env_prefix}*`);
    else add("breaking", `is no longer set by the variables ${old.env_prefix}*`);
  }
  for (const key of Object.keys({ ...old, ...next }) as (keyof Settings)[]) {
    if (!COMPARED_SETTINGS.test(key) && !equal(old[key], next[key]))
      add("breaking", `is read in another way, since "${key}" has changed`);
  }
  return changes;
}
