import { groupBy } from "../base/group-by.js";
import { IssueList } from "../base/issue-list.js";
import { formatPath, type Path } from "../base/path.js";
import { checkLayers, type CheckOptions, type LayersReport } from "../config/check-layers.js";
import type { Stack } from "../config/project/stack.js";
import { firstDifference, isInstance, leavesParent } from "../edit/change.js";
import { Secrets } from "../secrets/secrets.js";
import { editorOf, isCertain, type Fix, syntaxErrorOf } from "./fix.js";
import { findFix } from "./fixes.js";
import { revise, revisedStack, type Revisions } from "./revision.js";

/** How to fix the files of a stack. */
export interface FixOptions extends CheckOptions {
  /** Also apply the guesses that have one clear candidate. */
  guess?: boolean | undefined;
  /** The name of the only file to change. */
  only?: string | undefined;
  /** Is called after each check, so that an output can learn what is secret. */
  onCheck?(loaded: LayersReport): void;
}

/** What fixing a stack came to. */
export interface FixedStack {
  /** Of the files of this stack. */
  revisions: Revisions;
  /** The fixes that were not applied, each with its reason. */
  refused: Fix[];
}

/** Checks a stack with revised texts, and keeps every issue. */
export function checkRevised(stack: Stack, revisions: Revisions, options: CheckOptions): LayersReport {
  const revised = revisedStack(stack, revisions, options.host);
  return checkLayers(revised, { ...options, issues: new IssueList(Infinity), cache: undefined, frames: false });
}

/** Applies fixes to the texts of a stack, and checks again, until none is left. It writes nothing. Throws `Unusable`. */
export function fixStack(stack: Stack, options: FixOptions, earlier: Revisions = new Map()): FixedStack {
  const refused = new Map<string, Fix>();
  let secrets = new Secrets();
  const refuse = (fix: Fix, reason: string) =>
    refused.set(identityOf(fix), { ...fix, refused: secrets.hideWithKeys(reason) });
  const seen = new Set<string>();
  const keys = stack.inputs.map(({ name }) => options.host.path.resolve(name));
  let revisions: Revisions = new Map(keys.filter((key) => earlier.has(key)).map((key) => [key, earlier.get(key)!]));

  function nextRound(): Fix[] {
    const loaded = checkRevised(stack, revisions, options);
    options.onCheck?.(loaded);
    ({ secrets } = loaded);
    const broken = new Set(loaded.layers.map(({ file }) => file).filter((file) => file && syntaxErrorOf(file)));
    const fixes = [...loaded.causes.keys()].flatMap((issue) => {
      const fix = findFix(loaded, issue);
      if (!fix || fix.file.name !== (options.only ?? fix.file.name)) return [];
      if (!isCertain(fix) && !(fix.sort === "guess" && options.guess)) return [];
      const isBroken = broken.has(fix.file);
      const reason = fix.refused ?? (isBroken && !options.tolerant ? "the file has a syntax error" : undefined);
      if (reason !== undefined) refuse(fix, reason);
      return refused.has(identityOf(fix)) ? [] : [fix];
    });
    return firstInTurn(fixes);
  }

  for (;;) {
    const round = nextRound();
    if (round.length === 0) return { revisions, refused: [...refused.values()] };

    let next = revisions;
    let applied: Fix[] = [];
    for (const own of groupBy(round, ({ file }) => file.name).values()) {
      const { file } = own[0] as Fix;
      const outcomes = editorOf(file).editTogether(own.map(({ changes }) => changes));
      for (const fix of own) if (outcomes.refused.has(fix.changes)) refuse(fix, outcomes.refused.get(fix.changes)!);
      const made = own.filter(({ changes }) => outcomes.made.has(changes));
      const titles = made.map(({ title }) => title);
      if (made.length > 0) next = revise(next, options.host, file, outcomes.splices, titles);
      applied = applied.concat(made);
    }
    const changed = applied[0]?.sort === "rename" ? changedPath(stack, options, revisions, next) : undefined;
    const culprits = applied.filter((fix) => pathsOf(fix).some((path) => path[0] === changed?.[0]));
    const again = applied.filter((fix) => seen.has(identityOf(fix)));
    if (changed)
      for (const fix of culprits.length > 0 ? culprits : applied)
        refuse(fix, `the loaded value of ${formatPath(changed)} would change`);
    else if (again.length > 0) for (const fix of again) refuse(fix, "another fix undoes it");
    else {
      for (const fix of applied) seen.add(identityOf(fix));
      revisions = next;
    }
  }
}

/** A key is moved only into a block that has today's name, and values are mended under today's keys. */
export function firstInTurn(fixes: readonly Fix[]): Fix[] {
  const turns = groupBy(fixes, ({ sort, changes }) => {
    if (sort !== "rename") return "value";
    return changes.some(leavesParent) ? "move" : "rename";
  });
  return turns.get("rename") ?? turns.get("move") ?? turns.get("value") ?? [];
}

function identityOf({ file, changes }: Fix): string {
  return JSON.stringify([file.name, changes[0]]);
}

function pathsOf({ changes, issue }: Fix): Readonly<Path>[] {
  return [issue.path, ...changes.flatMap((change) => (change.kind === "move" ? [change.to] : []))];
}

/** Where renames would change what the program gets, as when a key moves into a block and so ends that block's default. */
function changedPath(stack: Stack, options: FixOptions, before: Revisions, after: Revisions): Path | undefined {
  const load = (revisions: Revisions) =>
    checkRevised({ ...stack, partial: false }, revisions, { ...options, partial: false });
  const [old, fresh] = [load(before), load(after)];
  // What a registered type makes is a new object each time.
  const path = firstDifference(old.value, fresh.value, (wanted, found) => isInstance(wanted) && isInstance(found));
  return path?.slice(0, old.secrets.depthOf(path));
}
