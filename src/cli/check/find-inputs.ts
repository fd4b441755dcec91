import { lstatSync } from "node:fs";
import { normalize } from "node:path";
import { globSync } from "tinyglobby";
import { unreadable } from "../../config/input.js";
import { escapeParentheses } from "../../config/project/claim.js";
import { NEVER_SEARCHED, walkFolder } from "../../config/project/walk-folder.js";
import { detectFormat } from "../../formats/formats.js";
import { disk } from "../../node/disk.js";
import { Failure } from "../command.js";

const GLOB = /[*?[{]/;

/** What a search for files asks and tells. */
interface FileSearch {
  /** Whether to take a file that a folder holds. */
  isWanted(file: string): boolean;
  /** A folder may have no such file. */
  mayBeEmpty?: boolean | undefined;
  /** Hears of each argument that gives no file, and of what cannot be searched. */
  onFailure(error: unknown): void;
}

/** The files that paths, globs and folders stand for, each once, and those of the folders that are not wanted. */
export function findFiles(args: readonly string[], search: FileSearch): { files: string[]; skipped: string[] } {
  const files = new Map<string, string>();
  const skipped: string[] = [];
  for (const argument of args) {
    try {
      for (const file of expand(argument, search, skipped))
        files.set(/\.\/|\/\//.test(file) ? normalize(file) : file, file);
    } catch (error) {
      search.onFailure(error);
    }
  }
  return { files: [...files.values()], skipped: [...new Set(skipped)].filter((file) => !files.has(file)) };
}

function expand(argument: string, search: FileSearch, skipped: string[]): string[] {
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
  if (disk.sortOf(argument) !== "folder") return [argument];

  const below: string[] = [];
  walkFolder(disk, argument, {
    onFile(path, { isSpecial }) {
      if (!search.isWanted(path)) skipped.push(path);
      else if (!isSpecial) below.push(path);
      else search.onFailure(new Failure(`${path} is a pipe or a device, which is read only if you name it`));
    },
    onError: (folder, error) => search.onFailure(unreadable(folder, error)),
  });
  if (below.length > 0 || search.mayBeEmpty) return below;
  throw new Failure(`no file below ${argument} has a spec and a known format`);
}

function matchesOf(argument: string): string[] {
  // Elsewhere a backslash takes the meaning from the next character.
  const glob = disk.isWindows ? argument.replaceAll("\\", "/") : argument;
  const ignore = NEVER_SEARCHED.filter((name) => !glob.includes(name)).map((name) => `**/${name}/**`);
  const options = { expandDirectories: false, absolute: /^(?:\/|[a-z]:)/i.test(glob), ignore };
  const matches = globSync(escapeParentheses(glob), options).sort();
  if (matches.length === 0) throw new Failure(`no file matches ${argument}`);
  return matches;
}
