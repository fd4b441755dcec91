import { isDict } from "../base/dict.js";
import type { Limits } from "../base/limits.js";
import { refuseUnknown } from "../base/nearest.js";
import type { Path } from "../base/path.js";
import type { Format } from "../formats/document.js";
import type { Rule } from "../rules/rule.js";
import { protect } from "../secrets/loaded-secrets.js";
import type { Result } from "../validate/validator.js";
import { LayeredValue } from "./layered-value.js";
import { layerOf } from "./layers/layer.js";
import { withoutUnset } from "./layers/unset-values.js";
import { variableLayer } from "./layers/variable-layer.js";
import { type Origin, originOf } from "./merge/trace.js";
import { reportUnfilled } from "./variables/unfilled.js";

/** What `tryLoad` gives. */
export type LoadResult<Value = unknown> = Result<Value> & {
  /** Where the value at a path came from; `undefined` if there is none. The path may be a text such as `db.hosts[0]`. */
  origin(path: Readonly<Path> | string): Origin | undefined;
};

/** Loads a configuration from variables and overrides alone, where there are no files. */
export function loadValues(root: Rule, sources: ValueSources, limits: Readonly<Limits>): LoadResult {
  checkSources(sources, ["env", "overrides"]);
  const readFile = () => {
    throw new Error("specdir/core reads no files");
  };
  const layers = [variableLayer(root, sources.env ?? {}, { readFile })];
  if (sources.overrides !== undefined) layers.push(layerOf("overrides", withoutUnset(root, sources.overrides)));
  const loaded = new LayeredValue(root, layers, { limits });
  loaded.validate(false);
  reportUnfilled(loaded);
  return resultOf(loaded);
}

/** The result of `tryLoad`. */
export function resultOf(loaded: LayeredValue): LoadResult {
  const { root, issues, secrets } = loaded;
  const value = protect(root, loaded.value, secrets);
  return { ok: issues.errors === 0, value, issues: issues.toArray(), origin: (path) => originOf(loaded, path) };
}

/** The sources that need no files. Later wins: `env`, then `overrides`. */
export interface ValueSources {
  /** In Node, `process.env` if left out. */
  env?: Readonly<Record<string, string | undefined>>;
  overrides?: Readonly<Record<string, unknown>>;
}

/** A file to load. An optional one may be absent, or have no path. */
export type FileSource = string | URL | { path: string | URL | undefined; optional?: boolean; format?: Format };

/** What `load` reads. Later wins: the files in order, then `secretsDir`, `env`, `args` and `overrides`. */
export interface Sources extends ValueSources {
  /** The spec's `layers` if left out. */
  files?: readonly FileSource[];
  /** A folder of files that are named as the variables. With a final `?`, it may be absent. */
  secretsDir?: string | URL;
  /** Flags such as `--db.port=5`: usually `process.argv.slice(2)`. */
  args?: readonly string[];
  /** No two files may set one key. */
  disjoint?: boolean;
  /** The encoding of files without a BOM: the spec's `encoding` if left out, or else UTF-8. */
  encoding?: string;
  /** The spec's `yaml` if left out, or else `"1.2"`. */
  yaml?: "1.1" | "1.2";
}

/** Throws for sources that could only be passed over in silence. */
export function checkSources(sources: ValueSources, known: readonly string[]): void {
  const refuse = (what: string, value: unknown, example: string) => {
    const isPromise = typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
    throw new TypeError(`${what} must be an object, ${isPromise ? "not a promise: await it" : `such as ${example}`}`);
  };
  if (!isDict(sources as unknown)) refuse("the sources", sources, '{ env: { PORT: "80" } }');
  refuseUnknown("source", sources, known);
  const { env } = sources;
  // Deno's and Bun's `process.env` are objects of their own classes.
  if (env && (typeof env !== "object" || Symbol.iterator in env || typeof env.then === "function"))
    refuse("env", env, "process.env");
}
