import { isError, type Issue } from "../base/issue.js";
import { type Path, startsWith } from "../base/path.js";
import type { LayersReport } from "../config/check-layers.js";
import { type File, type Layer, pathKey } from "../config/layers/layer.js";
import type { Stack } from "../config/project/stack.js";
import { type Assignment, changesOf, pathOf } from "./assignment.js";
import { findFix } from "./fixes.js";
import { checkRevised, firstInTurn, type FixOptions } from "./fix-stack.js";
import { editorOf, type Fix, syntaxErrorOf } from "./fix.js";
import { RefusedAssignment } from "./read-assigned.js";
import { revise, type Revision, type Revisions } from "./revision.js";

export type { Assignment };

/**
 * Sets and removes keys in one file of the first stack, and finds the issues that this brings into any of the stacks. It
 * writes nothing. Throws `Unusable` and `RefusedAssignment`.
 */
export function setKeys(
  stacks: readonly [Stack, ...Stack[]],
  name: string,
  assignments: readonly Assignment[],
  options: FixOptions,
): { revision: Revision; issues: Issue[] } {
  const { host } = options;
  let revisions: Revisions = new Map();
  const check = (stack: Stack, given = revisions) => {
    const loaded = checkRevised(stack, given, options);
    options.onCheck?.(loaded);
    return loaded;
  };
  const layerIn = ({ layers }: LayersReport) =>
    layers.find(({ file }) => file?.name === name) as Layer & { file: File };

  let loaded = check(stacks[0]);
  const layer = layerIn(loaded) as Layer | undefined;
  const error = layer?.file ? syntaxErrorOf(layer.file) : loaded.issues.toArray().find(isError);
  if (error) throw new RefusedAssignment(`${error.line === undefined ? "" : `line ${error.line}: `}${error.message}`);
  const paths = assignments.map(({ key }) => pathOf(loaded, layerIn(loaded).file, key));
  const refusal = (reason: string) => new RefusedAssignment(loaded.secrets.hideWithKeys(reason));

  // A key that the file has under an earlier name would otherwise be there twice, or not be removed.
  for (let renames; (renames = renamesAmong(loaded, name, paths)).length > 0; loaded = check(stacks[0])) {
    const { file } = layerIn(loaded);
    const { refused, splices } = editorOf(file).editTogether(renames.map(({ changes }) => changes));
    const [reason] = [...renames.flatMap((rename) => rename.refused ?? []), ...refused.values()];
    if (reason !== undefined) throw refusal(reason);
    revisions = revise(revisions, host, file, splices, []);
  }
  const { file } = layerIn(loaded);
  const outcome = editorOf(file).edit(changesOf(loaded, layerIn(loaded), assignments));
  if ("refused" in outcome) throw refusal(outcome.refused);
  revisions = revise(revisions, host, file, outcome.splices, []);

  const given = paths.filter((_, index) => assignments[index]?.text !== undefined);
  const issues = stacks.flatMap((stack) => newIssues(check(stack, new Map()), check(stack), given));
  const distinct = new Map(issues.map((issue) => [JSON.stringify(issue), issue]));
  return { revision: revisions.get(host.path.resolve(name)) as Revision, issues: [...distinct.values()] };
}

/** The next renames on the way to some paths. */
function renamesAmong(loaded: LayersReport, name: string, paths: readonly Path[]): Fix[] {
  const onTheWay = new Set(paths.flatMap((path) => path.map((_, depth) => pathKey(path.slice(0, depth + 1)))));
  const renames = [...loaded.causes].flatMap(([issue, { finding }]) => {
    const isWanted = issue.file === name && finding.renamedTo && onTheWay.has(pathKey(finding.renamedTo));
    return (isWanted && findFix(loaded, issue)) || [];
  });
  return firstInTurn(renames);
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
