// All that the loader does with configuration files.
import { SpecError } from "../base/errors.js";
import { formatIssue, type Issue } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import { refuseUnknown } from "../base/nearest.js";
import { visible } from "../base/text.js";
import { Unusable } from "../config/input.js";
import type { LoadResult, Sources } from "../config/load-values.js";
import { load } from "../config/load.js";
import { Project } from "../config/project/project.js";
import { stackOfFile } from "../config/project/stack.js";
import type { Catalog } from "../link/catalog.js";
import { CHECK_FILE_OPTIONS, type CheckFileOptions } from "../loader/options.js";
import { listOf } from "../rules/spec.js";
import { checkFile } from "./check-file.js";
import { disk } from "./disk.js";

/** The specs of a catalog with their files on disk. */
export function projectOnDisk(catalog: Catalog): Project {
  return new Project(catalog, disk);
}

/** Loads a configuration from the disk and this process's environment, which the specs of `others` may share. */
export function loadFromDisk(
  catalog: Catalog,
  name: string,
  sources: Sources,
  limits: Limits,
  others: readonly Catalog[] = [],
): LoadResult {
  const neighbours = () => others.filter((other) => other !== catalog).map(projectOnDisk);
  return load(new Project(catalog, disk, { neighbours }), name, sources, limits, process.env);
}

/** Does for one file what `specdir check` does. */
export async function checkOneFile(
  project: Project,
  path: string | URL,
  options: CheckFileOptions,
  limits: Limits,
): Promise<{ ok: boolean; issues: Issue[] }> {
  refuseUnknown("option", options, CHECK_FILE_OPTIONS);
  const { spec, format, strict, exist, env, ...rest } = options;
  const input = { name: disk.pathOf(path), format };
  project.forgetFiles();
  // Several specs may share a `.env` file.
  const names = listOf(spec ?? project.specsOf(input.name));
  if (names.length === 0)
    throw new SpecError(`there is no spec for ${visible(input.name)} (name one with the option spec)`);
  const variables = env === true ? process.env : env || undefined;
  const all = { ...rest, host: disk, limits, noExist: exist === false, env: variables };
  const result = { ok: true, issues: [] as Issue[] };
  try {
    for (const name of names) {
      const { issues } = await checkFile(stackOfFile(project, name, input, rest), all);
      const known = new Set(result.issues.map(formatIssue));
      const fresh = issues.toArray().filter((issue) => !known.has(formatIssue(issue)));
      result.issues = result.issues.concat(fresh);
      result.ok &&= issues.errors + (strict ? issues.warnings : 0) === 0;
    }
    return result;
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    return { ok: false, issues: [error.issue] };
  }
}
