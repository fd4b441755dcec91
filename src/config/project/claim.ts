import { SpecError } from "../../base/errors.js";
import { errorCode } from "../../base/system-error.js";
import { listOf, SETTINGS, type Settings } from "../../rules/spec.js";
import type { Catalog } from "../../link/catalog.js";
import type { Host } from "../host.js";
import { unreadable } from "../input.js";

/** What a spec's `files`, `base` and `layers` say. */
export interface Claim {
  spec: string;
  /** The absolute path of the folder where they start. */
  home: string;
  globs: string[];
  /** For each glob that does not start with `!`: the absolute path before its first wildcard, and how far below it reaches. */
  starts: { path: string; depth: number }[];
  /** Absolute paths. */
  base: string[];
  layers: string[];
  /** Tells whether the globs match a file. */
  matches(absolute: string): boolean;
}

/** Folders in which nothing is looked for, unless a glob names them. */
export const NEVER_SEARCHED = ["node_modules", ".git"];

const WILDCARD = /[*?[{(\\]/;

/** The claim of a spec, if it has one. Throws if its settings cannot be read, unless it is `tolerant`. */
export function readClaim(catalog: Catalog, spec: string, host: Host, tolerant = false): Claim | undefined {
  const source = catalog.source(spec);
  const { spec: written, faults } = catalog.read(source);
  // A fault among its rules matters only once the spec is chosen.
  const blinding = faults.filter(({ path, code }) => path.length === 0 || path[0] === SETTINGS || code === "syntax");
  if (blinding.length > 0 && !tolerant) throw new SpecError(blinding);
  const settings = (written[SETTINGS] ?? {}) as Settings;
  // A backslash before a bracket is still an escape.
  const withSlashes = (glob: string) => (host.isWindows ? glob.replace(/\\(?![()[\]{}])/g, "/") : glob);
  const globs = listOf(settings.files ?? undefined).flatMap((glob) => withSlashes(glob) || []);
  const layers = (settings.layers ?? []).map(withSlashes);
  if (globs.length + layers.length === 0) return undefined;

  const { resolve, relative, sep } = host.path;
  const home = source.file?.home ?? resolve();
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  const ignored = globs.flatMap((glob) =>
    glob.startsWith("!") ? [glob.slice(1), `${glob.slice(1).replace(/\/$/, "")}/**`] : [],
  );
  const starts = wanted.map((glob) => {
    const steps = glob.split("/");
    const fixed = steps.findIndex((step) => WILDCARD.test(step));
    const depth = fixed < 0 ? 0 : glob.includes("**") ? Infinity : steps.length - fixed;
    return {
      path: resolve(
        home,
        fixed < 0
          ? glob
          : steps
              .slice(0, fixed)
              .map((step) => `${step}/`)
              .join(""),
      ),
      depth,
    };
  });
  let isMatch: ((path: string) => boolean) | undefined;
  const matches = (absolute: string) => {
    const test = (isMatch ??= host.matcher(wanted, ignored));
    return test(relative(home, absolute).replaceAll(sep, "/")) || test(absolute.replaceAll(sep, "/"));
  };
  return {
    spec,
    home,
    globs,
    starts,
    base: listOf(settings.base ?? undefined).map((path) => resolve(home, path)),
    layers,
    matches,
  };
}

/** The absolute paths of the files that a claim's globs match, sorted. Links that lead nowhere are among them. */
export function filesOf(claim: Claim, host: Host): string[] {
  const found = new Set<string>();
  const search = (folder: string, depth: number, above: string[]) => {
    let entries, real;
    try {
      [entries, real] = [host.list(folder), host.realPath(folder)];
    } catch (error) {
      if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return;
      throw unreadable(host.nameOf(folder), error);
    }
    if (above.includes(real)) return;
    for (const { name, isFolder } of entries) {
      const path = host.path.join(folder, name);
      if (!isFolder && claim.matches(path)) found.add(path);
      else if (isFolder && depth > 1 && !NEVER_SEARCHED.includes(name)) search(path, depth - 1, [...above, real]);
    }
  };
  for (const { path, depth } of claim.starts) search(depth === 0 ? host.path.dirname(path) : path, depth, []);
  return [...found].sort();
}
