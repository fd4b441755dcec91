import { isDict } from "../base/dict.js";
import { refuseUnknown } from "../base/refuse-unknown.js";
import type { Format } from "../formats/document.js";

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
