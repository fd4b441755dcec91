import { loadPackage } from "#host";
import { readdirSync, statSync } from "node:fs";
import { join, normalize } from "node:path";
import { detectFormat } from "../formats/detect-format.js";
import { unreadable } from "../config/file-layer.js";
import { Failure } from "./failure.js";

const GLOB = /[*?[{]/;
const NEVER_SEARCHED = ["node_modules", ".git"];

/**
 * The files that paths, globs and folders stand for, each once. Of a folder it takes the files that `isWanted` accepts.
 * `onFailure` hears of each argument that gives no file.
 */
export function findFiles(
  args: readonly string[],
  isWanted: (file: string) => boolean,
  onFailure: (error: unknown) => void,
): string[] {
  const files = new Map<string, string>();
  for (const argument of args) {
    try {
      for (const file of expand(argument, isWanted)) files.set(/\.\/|\/\//.test(file) ? normalize(file) : file, file);
    } catch (error) {
      onFailure(error);
    }
  }
  return [...files.values()];
}

function expand(argument: string, isWanted: (file: string) => boolean): string[] {
  // A shell gives thousands of these, and reading each one tells soon enough if it is not there.
  if (argument === "-" || (!GLOB.test(argument) && detectFormat(argument) !== undefined)) return [argument];
  let entry;
  try {
    entry = statSync(argument);
  } catch (error) {
    if (!GLOB.test(argument)) throw unreadable(argument, error);
    const ignore = NEVER_SEARCHED.filter((name) => !argument.includes(name)).map((name) => `**/${name}/**`);
    const options = { expandDirectories: false, absolute: /^(?:\/|[a-z]:)/i.test(argument), ignore };
    const matches = loadPackage("tinyglobby").globSync(argument, options).sort();
    if (matches.length === 0) throw new Failure(`no file matches ${argument}`);
    return matches;
  }
  if (!entry.isDirectory()) return [argument];
  const below = filesBelow(argument).filter(isWanted);
  if (below.length === 0) throw new Failure(`no file below ${argument} has a spec and a known format`);
  return below;
}

/** Links to folders are not followed, so that a loop cannot form. */
function filesBelow(folder: string): string[] {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw unreadable(folder, error);
  }
  const prefix = join(folder, "x").slice(0, -1);
  return entries
    .filter(({ name }) => !NEVER_SEARCHED.includes(name) && !name.startsWith("._"))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) =>
      entry.isDirectory()
        ? filesBelow(prefix + entry.name)
        : entry.isFile() || entry.isSymbolicLink()
          ? prefix + entry.name
          : [],
    );
}
