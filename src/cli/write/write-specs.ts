import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { causeOf } from "../../base/system-error.js";
import { joinWords, plural } from "../../base/text.js";
import { readDocument } from "../../formats/read-document.js";
import { equal } from "../../rules/equal.js";
import type { Spec } from "../../rules/spec.js";
import { findSpecFiles } from "../../node/find-spec-files.js";
import { Failure } from "../failure.js";
import { PendingFile } from "./pending-file.js";
import { refuseInput } from "./refuse-input.js";
import { specText } from "./spec-text.js";

const MAX_LISTED = 5;

/** The path of each spec that a directory has, by its name; none if the directory is not there yet. */
export function specsIn(directory: string): Map<string, string> {
  const found = existsSync(directory) ? [...findSpecFiles(directory)] : [];
  return new Map(found.map(([name, [path = ""]]) => [name, join(directory, path)]));
}

/** Writes all of some specs into a directory, or none. A spec that is there and differs is replaced only by force. */
export function writeSpecs(directory: string, specs: [string, Spec][], force: boolean, inputs: string[]): void {
  const present = specsIn(directory);
  const files = specs
    .map(([name, spec]) => ({ spec, path: present.get(name) ?? join(directory, `${name}.spec`) }))
    .filter(({ path, spec }) => !message(path, spec));
  for (const { path } of files) refuseInput(path, inputs);
  const differing = files.map(({ path }) => path).filter((path) => existsSync(path));
  if (differing.length > 0 && !force) {
    const more = differing.length - MAX_LISTED;
    const listed = joinWords(
      [...differing.slice(0, MAX_LISTED), ...(more > 0 ? [plural(more, "other file")] : [])],
      "and",
    );
    throw new Failure(
      `this would change ${listed}, so nothing was written: add --force, or choose another --name or -o`,
    );
  }
  const pending: PendingFile[] = [];
  try {
    for (const { path, spec } of files) {
      const file = new PendingFile(path);
      pending.push(file);
      file.write(specText(spec));
      file.finish();
    }
    for (const file of pending) file.commit();
  } finally {
    for (const file of pending) file.discard();
  }
}

/** A file that says the same is left alone, with the layout and the comments that a user gave it. */
function message(path: string, spec: Spec): boolean {
  try {
    return (
      existsSync(path) &&
      equal(readDocument(readFileSync(path), "jsonc", { file: path, limits: DEFAULT_LIMITS }).value, spec)
    );
  } catch (error) {
    throw new Failure(`cannot read ${path}: ${causeOf(error)}`);
  }
}
