import { basename } from "node:path";
import { didYouMean } from "../../base/nearest.js";
import { joinWords, quote } from "../../base/text.js";
import type { Input } from "../../config/input.js";
import type { Project } from "../../config/project/project.js";
import type { Choice, Workspace } from "../../config/project/workspace.js";
import { Failure } from "../failure.js";
import { STDIN } from "./inputs.js";

/** The spec of some files: the one that `--spec` names, or else that of the first file that has one. */
export function chooseSpec(
  workspace: Workspace,
  inputs: readonly Pick<Input, "name">[],
  spec?: string,
): Choice | undefined {
  const { own } = workspace;
  if (spec !== undefined) {
    if (own.length === 1 && own[0]?.catalog.has(spec)) return { project: own[0], spec };
    const file = inputs[0]?.name ?? STDIN;
    const having = [...own, ...workspace.above(file)].filter(({ catalog }) => catalog.has(spec));
    const project = having.find((one) => one.claimantOf(file) === spec) ?? having[0] ?? own[0];
    return project && { project, spec };
  }
  for (const { name } of inputs) {
    const choice = name === STDIN ? undefined : workspace.choose(name);
    if (choice) return choice;
  }
  return undefined;
}

/** The spec of a command that names neither files nor a spec: the only one that has `layers`. */
export function layeredSpec(project: Project, remedy: string): string {
  const specs = project.claims.flatMap(({ spec, layers }) => (layers.length > 0 ? spec : []));
  if (specs.length === 1) return specs[0] as string;
  throw new Failure(
    specs.length === 0 ? remedy : `${joinWords(specs.map(quote), "and")} each have layers: choose one with --spec`,
  );
}

/** The failure for a file that has no spec. */
export function noSpecFor(workspace: Workspace, file: string): Failure {
  const name = basename(file);
  const names = [...workspace.above(file), ...workspace.own].flatMap(({ catalog }) => catalog.names);
  const guess = didYouMean(name, names) ?? didYouMean(name.replace(/\.[^.]*$/, ""), names);
  const remedy = file === STDIN ? "name one with --spec" : `name one with --spec, or list the file in a spec's "files"`;
  return new Failure(`there is no spec for ${file}: ${remedy}${guess === undefined ? "" : ` (${guess})`}`);
}
