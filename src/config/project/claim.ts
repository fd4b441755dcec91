import { getOwn, isDict } from "../../base/dict.js";
import { SpecError } from "../../base/errors.js";
import type { Issue } from "../../base/issue.js";
import { nearest } from "../../base/nearest.js";
import { errorCode } from "../../base/system-error.js";
import { quote } from "../../base/text.js";
import { listOf, SETTINGS, type Settings } from "../../rules/spec.js";
import type { Catalog } from "../../link/catalog.js";
import type { SpecSource } from "../../link/spec-source.js";
import type { Host } from "../host.js";
import { unreadable } from "../input.js";
import { walkFolder } from "./walk-folder.js";

/** What a spec's `files`, `base`, `layers` and `defaults_from` say. */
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
  /** An absolute path. */
  defaults: string | undefined;
  /** Tells whether the globs match a file. */
  matches(absolute: string): boolean;
}

const WILDCARD = /[*?[{\\]/;
// Other programs read `@(a|b)` as a choice and `!(a)` as an exception.
const PATTERN_GROUP = /(?<!\\)\([^)]*\||[^\\]!\(/;

/** Tells whether a spec may have `files`, `layers` or `defaults_from`: it has a setting like those, or it does not parse. */
export function mayClaim({ parsed }: SpecSource): boolean {
  if (!isDict(parsed)) return true;
  const settings = getOwn(parsed, SETTINGS) ?? {};
  return !isDict(settings) || Object.keys(settings).some((key) => nearest(key, ["files", "layers", "defaults_from"]));
}

/** The faults of a spec that leave its claim unknown. One among its rules matters only once the spec is chosen. */
export function claimFaults(catalog: Catalog, spec: string): Issue[] {
  const source = catalog.source(spec);
  const { faults } = catalog.read(source);
  return faults.filter(({ path }) => source.parsed === undefined || path.length === 0 || path[0] === SETTINGS);
}

/** The claim of a spec, if it has one, as far as its settings can be read. */
export function readClaim(catalog: Catalog, spec: string, host: Host): Claim | undefined {
  const source = catalog.source(spec);
  const settings = (catalog.read(source).spec[SETTINGS] ?? {}) as Settings;
  // A backslash before a bracket is still an escape.
  const withSlashes = (glob: string) => (host.isWindows ? glob.replace(/\\(?![()[\]{}])/g, "/") : glob);
  const globs = listOf(settings.files ?? undefined).flatMap((glob) => withSlashes(glob) || []);
  const layers = (settings.layers ?? []).map(withSlashes);
  const defaults = source.defaults?.path;
  if (globs.length + layers.length === 0 && defaults === undefined) return undefined;

  const { resolve, relative, sep } = host.path;
  const home = source.file?.home ?? resolve();
  let test: ((path: string) => boolean) | undefined;
  return {
    spec,
    home,
    globs,
    starts: globs.filter(isWanted).map((glob) => startOf(glob, home, host)),
    base: listOf(settings.base ?? undefined).map((path) => resolve(home, path)),
    layers,
    defaults,
    matches(absolute) {
      if (globs.length === 0) return false;
      test ??= matcherOf(globs, source, host);
      return test(relative(home, absolute).replaceAll(sep, "/")) || test(absolute.replaceAll(sep, "/"));
    },
  };
}

/** A glob in which each parenthesis stands for itself, as in the folder `app/(shop)`. */
export function escapeParentheses(glob: string): string {
  return glob.replace(/\\.|[()]/g, (part) => (part.length === 1 ? `\\${part}` : part));
}

function isWanted(glob: string): boolean {
  return !glob.startsWith("!");
}

function startOf(glob: string, home: string, host: Host): Claim["starts"][number] {
  const steps = glob.split("/");
  const fixed = steps.findIndex((step) => WILDCARD.test(step));
  if (fixed < 0) return { path: host.path.resolve(home, glob), depth: 0 };
  const folders = steps.slice(0, fixed).map((step) => `${step}/`);
  const depth = glob.includes("**") ? Infinity : steps.length - fixed;
  return { path: host.path.resolve(home, folders.join("")), depth };
}

function matcherOf(globs: readonly string[], source: SpecSource, host: Host): (path: string) => boolean {
  const grouped = globs.find((glob) => PATTERN_GROUP.test(glob));
  if (grouped !== undefined) {
    const message = `has ${quote(grouped)}, but parentheses stand for themselves`;
    const hint = "for a choice write {a,b}, and for an exception a second glob that starts with !";
    throw new SpecError([source.issue([SETTINGS, "files"], message, hint)]);
  }
  const escaped = globs.map(escapeParentheses);
  const excluded = escaped.filter((glob) => !isWanted(glob)).map((glob) => glob.slice(1));
  const withContents = excluded.flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**`]);
  return host.matcher(escaped.filter(isWanted), withContents);
}

/** The absolute paths of the files that a claim's globs match, sorted. Links that lead nowhere are among them. */
export function filesOf(claim: Claim, host: Host): string[] {
  const found = new Set<string>();
  for (const { path, depth } of claim.starts) {
    walkFolder(host, depth === 0 ? host.path.dirname(path) : path, {
      onFile: (file) => claim.matches(file) && found.add(file),
      enters: (_, level) => level <= depth,
      onError(folder, error) {
        if (errorCode(error) !== "ENOENT" && errorCode(error) !== "ENOTDIR")
          throw unreadable(host.nameOf(folder), error);
      },
    });
  }
  return [...found].sort();
}
