import { isPlainDict } from "../base/dict.js";
import { IssueList } from "../base/issue-list.js";
import { leavesParent } from "../edit/change.js";
import { formatPath, type Path } from "../base/path.js";
import { firstDifference } from "../edit/compare.js";
import { editTogether } from "../edit/edit-text.js";
import { Secrets } from "../secrets/secrets.js";
import { checkLayers, type CheckOptions, type LayersReport } from "../config/check-layers.js";
import type { Stack } from "../config/project/stack.js";
import { findRemedy } from "./find-remedy.js";
import { editableOf, isCertain, type Remedy } from "./remedy.js";
import { revise, revisedStack, type Revision, type Revisions } from "./revision.js";

/** How to fix the files of a stack. */
export interface FixOptions extends CheckOptions {
  /** Also apply the guesses that have one clear candidate. */
  guess?: boolean | undefined;
  /** The name of the only file to change. */
  only?: string | undefined;
  /** Hears of each check, in which an output can learn what is secret. */
  onCheck?(loaded: LayersReport): void;
}

/** What fixing a stack came to. */
export interface Fixed {
  /** Of the files of this stack. */
  revisions: Revisions;
  /** The remedies that were not applied, each with its reason. */
  refused: Remedy[];
}

/** Checks a stack with revised texts, and keeps every issue. */
export function checkRevised(stack: Stack, revisions: Revisions, options: CheckOptions): LayersReport {
  const revised = revisedStack(stack, revisions, options.host);
  return checkLayers(revised, { ...options, issues: new IssueList(Infinity), cache: undefined, frames: false });
}

/** Applies fixes to the texts of a stack, and checks again, until none is left. It writes nothing. Throws `Unusable`. */
export function fixStack(stack: Stack, options: FixOptions, earlier: Revisions = new Map()): Fixed {
  const refused = new Map<string, Remedy>();
  let secrets = new Secrets();
  const refuse = (remedy: Remedy, reason: string) =>
    refused.set(identityOf(remedy), { ...remedy, refused: secrets.hideWithKeys(reason) });
  const seen = new Set<string>();
  const keys = stack.inputs.map(({ name }) => options.host.path.resolve(name));
  let revisions: Revisions = new Map(
    keys.flatMap((key) => (earlier.has(key) ? [[key, earlier.get(key) as Revision]] : [])),
  );

  function nextRound(): Remedy[] {
    const loaded = checkRevised(stack, revisions, options);
    options.onCheck?.(loaded);
    ({ secrets } = loaded);
    const remedies = [...loaded.causes.keys()].flatMap((issue) => {
      const remedy = findRemedy(loaded, issue);
      if (!remedy || remedy.file.name !== (options.only ?? remedy.file.name)) return [];
      if (!isCertain(remedy) && !(remedy.sort === "guess" && options.guess)) return [];
      const isBroken = remedy.file.document.findings.some(
        ({ code, severity }) => code === "syntax" && severity !== "warning",
      );
      const reason = remedy.refused ?? (isBroken && !options.tolerant ? "the file has a syntax error" : undefined);
      if (reason !== undefined) refuse(remedy, reason);
      return refused.has(identityOf(remedy)) ? [] : [remedy];
    });
    // A key is moved only into a block that has today's name, and values are mended under today's keys.
    const first = remedies.reduce((least, remedy) => Math.min(least, turnOf(remedy)), Infinity);
    return remedies.filter((remedy) => turnOf(remedy) === first);
  }

  for (;;) {
    const round = nextRound();
    if (round.length === 0) return { revisions, refused: [...refused.values()] };

    let next = revisions;
    const applied: Remedy[] = [];
    for (const name of new Set(round.map(({ file }) => file.name))) {
      const remedies = round.filter(({ file }) => file.name === name);
      const { file } = remedies[0] as Remedy;
      const { outcomes, splices } = editTogether(
        editableOf(file),
        remedies.map(({ changes }) => changes),
      );
      const made = remedies.filter((remedy, index) => {
        const outcome = outcomes[index];
        if (outcome && "refused" in outcome) refuse(remedy, outcome.refused);
        return outcome && "splices" in outcome;
      });
      if (made.length > 0)
        next = revise(
          next,
          options.host,
          file,
          splices,
          made.map(({ title }) => title),
        );
      applied.push(...made);
    }
    const changed = applied[0]?.sort === "rename" ? changedPath(stack, options, revisions, next) : undefined;
    const culprits = applied.filter((remedy) => pathsOf(remedy).some((path) => path[0] === changed?.[0]));
    const again = applied.filter((remedy) => seen.has(identityOf(remedy)));
    if (changed)
      for (const remedy of culprits.length > 0 ? culprits : applied)
        refuse(remedy, `the loaded value of ${formatPath(changed)} would change`);
    else if (again.length > 0) for (const remedy of again) refuse(remedy, "another fix undoes it");
    else {
      for (const remedy of applied) seen.add(identityOf(remedy));
      revisions = next;
    }
  }
}

function turnOf({ sort, changes }: Remedy): number {
  return sort !== "rename" ? 2 : changes.some(leavesParent) ? 1 : 0;
}

function identityOf({ file, changes }: Remedy): string {
  return JSON.stringify([file.name, changes[0]]);
}

function pathsOf({ changes, issue }: Remedy): Readonly<Path>[] {
  return [issue.path, ...changes.flatMap((change) => (change.kind === "move" ? [change.to] : []))];
}

/** Where renames would change what the program gets, as when a key moves into a block and so ends that block's default. */
function changedPath(stack: Stack, options: FixOptions, before: Revisions, after: Revisions): Path | undefined {
  const load = (revisions: Revisions) =>
    checkRevised({ ...stack, partial: false }, revisions, { ...options, partial: false });
  const [old, fresh] = [load(before), load(after)];
  // What a registered type makes is a new object each time.
  const isInstance = (value: unknown) => Object(value) === value && !isPlainDict(value) && !Array.isArray(value);
  const path = firstDifference(old.value, fresh.value, (wanted, found) => isInstance(wanted) && isInstance(found));
  return path?.slice(0, old.secrets.depthOf(path));
}
