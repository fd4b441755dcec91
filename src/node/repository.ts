import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** The nearest folder with `.git` at or above a folder; the folder itself if there is none. */
export function repositoryRoot(start: string): string {
  try {
    for (let folder = start, below = ""; folder !== below; below = folder, folder = dirname(folder))
      if (existsSync(join(folder, ".git"))) return folder;
  } catch {
    // Node's permission model may forbid a look above the project.
  }
  return start;
}

/** Tells whether a path is at or below a folder, by their texts alone. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

/** An absolute path without links, as far as it leads to something that is there. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync(absolute);
  } catch {
    const folder = dirname(absolute);
    return folder === absolute ? absolute : join(realPath(folder), relative(folder, absolute));
  }
}
