import { readdirSync, realpathSync, statSync } from "node:fs";
import { sep } from "node:path";
import { SpecError } from "../base/errors.js";
import { causeOf } from "../base/system-error.js";
import { visible } from "../base/text.js";

const ENDING = /\.spec(?:\.ya?ml)?$/i;

/** Tells by its name whether a file is a spec: `NAME.spec`, or in YAML `NAME.spec.yaml`. */
export function isSpecFile(name: string): boolean {
  return ENDING.test(name);
}

/** The name of the spec in a file: its base name, less the ending. */
export function specNameOf(baseName: string): string {
  return baseName.replace(ENDING, "");
}

/** Lists the spec files below a directory by spec name, as paths from that directory. It opens none of them. */
export function findSpecFiles(directory: string): Map<string, string[]> {
  const found = new Map<string, string[]>();
  const links: { name: string; path: string }[] = [];
  const real = (path: string) => realpathSync(directory + sep + path);

  const addFile = (baseName: string, path: string) => {
    const name = specNameOf(baseName);
    const paths = found.get(name);
    if (paths === undefined) found.set(name, [path]);
    else paths.push(path);
  };
  const folders: string[] = [];
  const scan = (prefix: string) => {
    folders.push(prefix);
    for (const entry of list(prefix === "" ? directory : directory + sep + prefix)) {
      const { name } = entry;
      // macOS leaves a `._NAME` beside each file on foreign disks.
      if (name.startsWith("._")) continue;
      if (entry.isSymbolicLink()) links.push({ name, path: prefix + name });
      else if (entry.isDirectory()) {
        if (!isSkipped(name)) scan(prefix + name + sep);
      } else if (isSpecFile(name)) addFile(name, prefix + name);
    }
  };
  scan("");

  // Links come last, so that what they lead back to is known and is not counted twice.
  for (const { name, path } of links) {
    const target = statOrNothing(directory + sep + path);
    if (target?.isDirectory()) {
      const folder = real(path) + sep;
      const isKnown = folders.some((known) => (real(known) + sep).startsWith(folder));
      if (!isSkipped(name) && !isKnown) scan(path + sep);
    } else if (isSpecFile(name) && !name.startsWith(".#")) {
      const isKnown = target && found.get(specNameOf(name))?.some((known) => real(known) === real(path));
      if (!isKnown) addFile(name, path);
    }
  }
  return found;
}

function isSkipped(folder: string): boolean {
  return folder.startsWith(".") || folder === "node_modules";
}

function statOrNothing(path: string) {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function list(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw new SpecError(`cannot read the spec directory ${visible(folder)}: ${causeOf(error)}`);
  }
}
