import { detectFormat, holdsVariables } from "../../formats/formats.js";
import type { Input } from "../input.js";
import { type Variables, variablesOf } from "../variables/variables.js";
import type { Project } from "./project.js";

/** A spec that may read the same variables as another. */
interface Sharer {
  variables: Variables;
  /** It reads one of the same `.env` files, where a key is a variable even if its rule has no `env`. */
  sharesFile: boolean;
}

/**
 * Makes the test for a variable that belongs to another spec, and so is not unknown to this one. A spec that has
 * `.env` files of its own counts only if one of them is among `inputs`. The others are linked at the first question.
 */
export function sharedVariables(project: Project, spec: string, inputs: readonly Input[]): (name: string) => boolean {
  let sharers: Sharer[] | undefined;
  return (name) => {
    sharers ??= findSharers(project, spec, inputs);
    return sharers.some((sharer) => namesVariable(sharer, name));
  };
}

function findSharers(own: Project, ownSpec: string, inputs: readonly Input[]): Sharer[] {
  const files = inputs
    .filter(({ name, format = detectFormat(name) }) => holdsVariables(format))
    .map(({ name }) => own.host.path.resolve(name));
  const projects = new Set([own, ...(own.options.neighbours?.() ?? [])]);
  return [...projects].flatMap((project) => {
    const others = project.catalog.names.filter((spec) => project !== own || spec !== ownSpec);
    return others.flatMap((spec) => sharerOf(project, spec, files) ?? []);
  });
}

function sharerOf(project: Project, spec: string, files: readonly string[]): Sharer | undefined {
  const { catalog } = project;
  const { root, faults } = catalog.link(catalog.source(spec), "describe");
  if (faults.length > 0) return undefined;
  const claim = project.claimOf(spec);
  const sharesFile =
    claim !== undefined && files.some((file) => claim.matches(file) || project.stagesOf(claim).roleOf(file));
  const paths = [...(claim?.globs ?? []), ...(claim?.layers ?? [])];
  const hasOwnFile = paths.some((path) => holdsVariables(detectFormat(path.replace(/\?$/, ""))));
  if (hasOwnFile && files.length > 0 && !sharesFile) return undefined;
  return { variables: variablesOf(root), sharesFile };
}

function namesVariable({ variables, sharesFile }: Sharer, name: string): boolean {
  // A secret may be given by the path of a file.
  const targets = [name, name.replace(/_FILE$/, "")].flatMap((one) => variables.targetsOf(one, sharesFile));
  const hasPrefix = variables.prefixes.some(({ prefix }) => prefix !== "" && name.startsWith(prefix));
  // A map with no prefix takes every name, a misspelt one too.
  return targets.some(({ parts }) => hasPrefix || parts?.length !== 1);
}
