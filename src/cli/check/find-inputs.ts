import { globSync } from "tinyglobby";
import { type Dirent, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, normalize } from "node:path";
import { detectFormat } from "../../formats/formats.js";
import { unreadable } from "../../config/input.js";
import { escapeParentheses, NEVER_SEARCHED } from "../../config/project/claim.js";
import { Failure } from "../failure.js";

const GLOB = /[*?[{]/;

/** What a search for files asks and tells. */
export interface Search {
  /** Whether to take a file that a folder holds. */
  isWanted(file: string): boolean;
  /** A folder may have no such file. */
  mayBeEmpty?: boolean | undefined;
  /** Hears of each argument that gives no file, and of what cannot be searched. */
  onFailure(error: unknown): void;
  /** Hears of each file that a folder holds and that is not taken. */
  onSkip(file: string): void;
}

/** The files that paths, globs and folders stand for, each once. */
export function findFiles(args: readonly string[], search: Search): string[] {
  const [files, skipped] = [new Map<string, string>(), new Map<string, string>()];
  const add = (to: typeof files, file: string) => to.set(/\.\/|\/\//.test(file) ? normalize(file) : file, file);
  for (const argument of args) {
    try {
      for (const file of expand(argument, { ...search, onSkip: (one) => add(skipped, one) })) add(files, file);
    } catch (error) {
      search.onFailure(error);
    }
  }
  for (const [key, file] of skipped) if (!files.has(key)) search.onSkip(file);
  return [...files.values()];
}

function expand(argument: string, search: Search): string[] {
  // Standard input can be read only once, under whatever name.
  if (["-", "/dev/stdin", "/dev/fd/0"].includes(argument)) return ["-"];
  // A shell gives thousands of these, and reading each one tells soon enough if it is not there.
  if (!GLOB.test(argument) && detectFormat(argument) !== undefined) return [argument];
  try {
    lstatSync(argument);
  } catch (error) {
    if (!GLOB.test(argument)) throw unreadable(argument, error);
    return matchesOf(argument);
  }
  const real = realFolder(argument);
  if (real === undefined) return [argument];
  const below = filesBelow(argument, [real], search);
  if (below.length === 0 && !search.mayBeEmpty)
    throw new Failure(`no file below ${argument} has a spec and a known format`);
  return below;
}

function matchesOf(argument: string): string[] {
  // Elsewhere a backslash takes the meaning from the next character.
  const glob = process.platform === "win32" ? argument.replaceAll("\\", "/") : argument;
  const ignore = NEVER_SEARCHED.filter((name) => !glob.includes(name)).map((name) => `**/${name}/**`);
  const options = { expandDirectories: false, absolute: /^(?:\/|[a-z]:)/i.test(glob), ignore };
  const matches = globSync(escapeParentheses(glob), options).sort();
  if (matches.length === 0) throw new Failure(`no file matches ${argument}`);
  return matches;
}

/** `open` has the real paths of the folder and of those above it. A link to one of them has nothing new, and would loop. */
function filesBelow(folder: string, open: readonly string[], search: Search): string[] {
  const prefix = join(folder, "x").slice(0, -1);
  return entriesOf(folder, search).flatMap((entry) => {
    const path = prefix + entry.name;
    const linked = entry.isSymbolicLink() ? realFolder(path) : undefined;
    const real = entry.isDirectory() ? join(open.at(-1) as string, entry.name) : linked;
    if (real !== undefined) return open.includes(real) ? [] : filesBelow(path, [...open, real], search);
    if (!search.isWanted(path)) search.onSkip(path);
    else if (entry.isFile() || entry.isSymbolicLink()) return path;
    else search.onFailure(new Failure(`${path} is a pipe or a device, which is read only if you name it`));
    return [];
  });
}

function entriesOf(folder: string, search: Search): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !NEVER_SEARCHED.includes(name) && !name.startsWith("._"))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    search.onFailure(unreadable(folder, error));
    return [];
  }
}

/** The real path of a folder. A link that leads nowhere counts as a file, so that reading it says what is wrong. */
function realFolder(path: string): string | undefined {
  try {
    return statSync(path).isDirectory() ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}
