import type { Limits } from "../base/limits.js";
import { checkLayers } from "./check-layers.js";
import type { Host } from "./host.js";
import { type Input, Unusable } from "./input.js";
import type { Environment } from "./layers/variable-layer.js";
import { checkSources, type FileSource, type LoadResult, resultOf, type Sources } from "./load-values.js";
import type { Project } from "./project/project.js";
import { stackOfFiles, stackOfSpec } from "./project/stack.js";

const SOURCES = [
  "files",
  "secretsDir",
  "env",
  "args",
  "overrides",
  "disjoint",
  "encoding",
  "yaml",
] satisfies (keyof Sources)[];

/** Does what `tryLoad` does. `processEnv` is the environment unless the sources have one. */
export function load(
  project: Project,
  spec: string,
  sources: Sources,
  limits: Readonly<Limits>,
  processEnv: Environment,
): LoadResult {
  checkSources(sources, SOURCES);
  const { host } = project;
  const { files, secretsDir: folder, args, overrides, disjoint, encoding, yaml } = sources;
  const env = sources.env === undefined ? processEnv : sources.env || {};
  if (args !== undefined && !(Array.isArray(args) && args.every((arg) => typeof arg === "string")))
    throw new TypeError("args must be a list of strings, such as process.argv.slice(2)");
  if (folder !== undefined && (folder === "" || !isLocation(folder)))
    throw new TypeError("secretsDir must be the path or the file: URL of a folder");
  const secretsDir =
    folder === undefined ? undefined : host.pathOf(folder) + (String(folder).match(/(?<=^file:.*)\?$/)?.[0] ?? "");
  const inputs = files === undefined ? undefined : [files].flat().flatMap((file, index) => inputOf(host, file, index));
  try {
    const options = { host, limits, env, secretsDir, args, overrides, disjoint, encoding, yaml };
    const stack = inputs ? stackOfFiles(project, spec, inputs) : stackOfSpec(project, spec, options);
    return resultOf(checkLayers(stack, options));
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    return { ok: false, value: undefined, issues: [error.issue], origin: () => undefined };
  }
}

function inputOf(host: Host, file: FileSource, index: number): Input[] {
  if (isLocation(file)) return [{ name: host.pathOf(file) }];
  const { path, optional, format } = file ?? {};
  if (isLocation(path)) return optional && path === "" ? [] : [{ name: host.pathOf(path), optional, format }];
  if (optional && (path === undefined || path === null)) return [];
  throw new TypeError(
    `files[${index}] has no path: give a path, a file: URL, or { path, optional: true } where it may be unset`,
  );
}

/** A URL may be of another context, as under Jest. */
function isLocation(value: unknown): value is string | URL {
  return typeof value === "string" || typeof (value as URL | undefined)?.href === "string";
}
