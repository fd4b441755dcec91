import { isError, type Issue } from "../base/issue.js";
import { type Path, startsWith } from "../base/path.js";
import type { Change } from "../edit/change.js";
import { editText } from "../edit/edit-text.js";
import type { LayersReport } from "../config/check-layers.js";
import { type File, type Layer, pathKey } from "../config/layers/layer.js";
import type { Stack } from "../config/project/stack.js";
import { type Assignment, changesOf, pathOf } from "./assignment.js";
import { findRemedy } from "./find-remedy.js";
import { checkRevised, type FixOptions } from "./fix-stack.js";
import { editableOf } from "./remedy.js";
import { revise, type Revision, type Revisions } from "./revision.js";

export type { Assignment };

/**
 * Sets and removes keys in one file of the first stack, and finds the issues that this brings into any of the stacks. It
 * writes nothing. Throws `Unusable`.
 */
export function setKeys(
  stacks: readonly [Stack, ...Stack[]],
  name: string,
  assignments: readonly Assignment[],
  options: FixOptions,
): { revision: Revision; issues: Issue[] } | { refused: string } {
  const { host } = options;
  let revisions: Revisions = new Map();
  const check = (stack: Stack, given = revisions) => {
    const loaded = checkRevised(stack, given, options);
    options.onCheck?.(loaded);
    return loaded;
  };
  const layerIn = ({ layers }: LayersReport) =>
    layers.find(({ file }) => file?.name === name) as Layer & { file: File };
  const apply = (loaded: LayersReport, changes: readonly Change[]): string | undefined => {
    const { file } = layerIn(loaded);
    const outcome = editText(editableOf(file), changes);
    if ("refused" in outcome) return loaded.secrets.hideWithKeys(outcome.refused);
    revisions = revise(revisions, host, file, outcome.splices, []);
    return undefined;
  };

  let loaded = check(stacks[0]);
  const layer = layerIn(loaded) as Layer | undefined;
  const fault = (layer?.file ? layer.file.document.issues : loaded.issues.toArray()).find(
    (one) => isError(one) && one.code !== "duplicate",
  );
  if (fault) return { refused: `${fault.line === undefined ? "" : `line ${fault.line}: `}${fault.message}` };
  const paths = assignments.map(({ key }) => pathOf(loaded, layerIn(loaded).file, key));

  // A key that the file has under an earlier name would otherwise be there twice, or not be removed.
  for (let rename; (rename = renameAmong(loaded, name, paths));) {
    const refused = rename.refused ?? apply(loaded, rename.changes);
    if (refused !== undefined) return { refused };
    loaded = check(stacks[0]);
  }
  const changes = changesOf(loaded, layerIn(loaded), assignments);
  const refused = typeof changes === "string" ? changes : apply(loaded, changes);
  if (refused !== undefined) return { refused };

  const given = paths.filter((_, index) => assignments[index]?.text !== undefined);
  const issues = stacks.flatMap((stack) => newIssues(check(stack, new Map()), check(stack), given));
  const distinct = new Map(issues.map((issue) => [JSON.stringify(issue), issue]));
  return { revision: revisions.get(host.path.resolve(name)) as Revision, issues: [...distinct.values()] };
}

function renameAmong(loaded: LayersReport, name: string, paths: readonly Path[]) {
  const [issue] =
    [...loaded.causes].find(
      ([{ file }, { finding }]) =>
        file === name && paths.some((path) => finding.renamedTo && startsWith(path, finding.renamedTo)),
    ) ?? [];
  return issue && findRemedy(loaded, issue);
}

/** An error at a key that was set is new, even if the old value had it too. Items may have moved up. */
function newIssues(before: LayersReport, after: LayersReport, given: readonly Path[]): Issue[] {
  const identityOf = ({ code, severity, path }: Issue) =>
    `${code} ${severity} ${pathKey(path.map((step) => (typeof step === "number" ? 0 : step)))}`;
  const old = new Map<string, number>();
  for (const identity of before.issues.toArray().map(identityOf)) old.set(identity, (old.get(identity) ?? 0) + 1);
  return after.issues.toArray().filter((issue) => {
    const path = after.causes.get(issue)?.finding.path ?? issue.path;
    const count = old.get(identityOf(issue)) ?? 0;
    old.set(identityOf(issue), count - 1);
    return count <= 0 || (isError(issue) && given.some((one) => startsWith(path, one)));
  });
}
