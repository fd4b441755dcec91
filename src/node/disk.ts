import { readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import type { Host } from "../config/host.js";
import { findSpecFiles } from "./find-spec-files.js";
import { readBytes } from "./read-bytes.js";

/** The files of this machine. */
export const disk: Host = {
  read: readBytes,
  list: (folder) =>
    readdirSync(folder, { withFileTypes: true }).map((entry) => ({
      name: entry.name,
      isFolder: entry.isSymbolicLink() ? sortOf(path.join(folder, entry.name)) === "folder" : entry.isDirectory(),
      isSpecial: !(entry.isFile() || entry.isDirectory() || entry.isSymbolicLink()),
    })),
  sortOf,
  realPath: (folder) => realpathSync(folder),
  holdsSpecs: (folder) => sortOf(folder) === "folder" && findSpecFiles(folder).size > 0,
  matcher: (wanted, ignore) => picomatch(wanted, { dot: true, ignore }),
  nameOf: (absolute) => path.relative("", absolute),
  pathOf: (location) =>
    typeof location === "string" && !location.startsWith("file:/")
      ? location
      : process.getBuiltinModule("node:url").fileURLToPath(String(location)),
  path,
  get isWindows() {
    return process.platform === "win32";
  },
};

function sortOf(name: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(name, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? "folder" : "file");
  } catch {
    return undefined;
  }
}
