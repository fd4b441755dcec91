import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dictOf, orderedEntries } from "../../base/dict.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { causeOf } from "../../base/system-error.js";
import { joinWords, plural, quote } from "../../base/text.js";
import { writeCompactJson } from "../../formats/json/write-json.js";
import { readDocument } from "../../formats/read-document.js";
import { keepAdditions } from "../../json-schema/import/keep-additions.js";
import { shortenSpec } from "../../link/short-forms.js";
import { findSpecFiles } from "../../node/find-spec-files.js";
import { equal } from "../../rules/deep-values.js";
import { SETTINGS, type Settings, type Spec } from "../../rules/spec.js";
import { Failure } from "../command.js";
import { printWarning, type Terminal } from "../terminal.js";
import { refuseInput } from "./refuse-input.js";
import { currentBytes, replaceFiles } from "./replace-files.js";

const MAX_LISTED = 5;

/** Where and how `import` writes. */
export interface ImportTarget {
  output: string;
  files?: string[];
  force?: boolean;
}

/** Writes the specs of some imports, by the names of their roots, and keeps what a person added to the earlier files. */
export function writeImports(
  imports: ReadonlyMap<string, Record<string, Spec>>,
  { output, files, force = false }: ImportTarget,
  inputs: string[],
  terminal: Pick<Terminal, "err">,
): void {
  const paths = specsIn(output);
  const earlier = (name: string) => (paths.has(name) ? readSpec(paths.get(name) as string) : undefined);
  const warnings: string[] = [];
  const specs = new Map<string, [string, Spec]>();
  for (const [name, spec] of [...imports.values()].flatMap(orderedEntries)) {
    if (specs.has(name.toLowerCase()))
      throw new Failure(`two specs would be named ${quote(name)}: import one of the schemas apart, with --name`);
    const replaced = (key: string) =>
      warnings.push(`the setting ${quote(key)} of ${paths.get(name)} now follows the schema`);
    const kept = shortenSpec(keepAdditions(spec, earlier(name), replaced));
    specs.set(name.toLowerCase(), [name, files && imports.has(name) ? withFiles(kept, files) : kept]);
  }
  const left = [...imports.keys()]
    .flatMap((root) => partsOf(root, earlier))
    .filter((name) => !specs.has(name.toLowerCase()));
  if (left.length > 0) {
    const listed = listFiles(left.map((name) => paths.get(name) as string));
    warnings.push(`the schema no longer needs ${listed}: delete what no spec of your own uses`);
  }
  writeSpecs(output, [...specs.values()], force, inputs);
  for (const warning of warnings) printWarning(terminal, warning);
}

function withFiles(spec: Spec, files: string[]): Spec {
  const settings = { ...(spec[SETTINGS] as Settings), files: files.length === 1 ? files[0] : files };
  return dictOf<unknown>([[SETTINGS, settings], ...orderedEntries(spec).filter(([key]) => key !== SETTINGS)]);
}

/** The specs that an earlier import wrote beside its root: those that the root leads to, and that start with its name. */
function partsOf(root: string, earlier: (name: string) => unknown): string[] {
  const names = new Set([root]);
  for (const name of names) {
    const text = JSON.stringify(earlier(name) ?? {});
    for (const [, other = ""] of text.matchAll(/"(?:spec_chain":"|use":"|spec:)([^"#]+)/g))
      if (other.startsWith(`${root}.`) && earlier(other) !== undefined) names.add(other);
  }
  return [...names];
}

function readSpec(path: string): unknown {
  try {
    return readDocument(readFileSync(path), "jsonc", { file: path, limits: DEFAULT_LIMITS, keepOrder: true }).value;
  } catch (error) {
    throw new Failure(`cannot read ${path}: ${causeOf(error)}`);
  }
}

/** The path of each spec that a directory has, by its name; none if the directory is not there yet. */
export function specsIn(directory: string): Map<string, string> {
  const found = existsSync(directory) ? [...findSpecFiles(directory)] : [];
  return new Map(found.map(([name, [path = ""]]) => [name, join(directory, path)]));
}

/** Writes all of some specs into a directory, or none. A spec that is there and differs is replaced only by force. */
function writeSpecs(directory: string, specs: [string, Spec][], force: boolean, inputs: string[]): void {
  const present = specsIn(directory);
  const files = specs.flatMap(([name, spec]) => {
    const path = present.get(name) ?? join(directory, `${name}.spec`);
    const before = currentBytes(path);
    // A file that says the same is left alone, with the layout and the comments that a user gave it.
    const isSame = before && equal(shortenSpec(readSpec(path) as Spec), spec);
    return isSame ? [] : [{ path, before, content: writeCompactJson(spec) }];
  });
  for (const { path } of files) refuseInput(path, inputs);
  const differing = files.filter(({ before }) => before).map(({ path }) => path);
  if (differing.length > 0 && !force)
    throw new Failure(
      `this would change ${listFiles(differing)}, so nothing was written: add --force, or choose another --name or -o`,
    );
  replaceFiles(files);
}

function listFiles(paths: readonly string[]): string {
  const more = paths.length > MAX_LISTED ? [plural(paths.length - MAX_LISTED, "other file")] : [];
  return joinWords([...paths.slice(0, MAX_LISTED), ...more], "and");
}
