import { closeSync, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import type { Finding } from "../base/finding.js";
import { causeOf, errorCode } from "../base/system-error.js";
import type { Host } from "../config/host.js";
import { findSpecFiles } from "./find-spec-files.js";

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

let scratch: Buffer | undefined;

/**
 * Reads a file or a pipe whole; `undefined` if it has more bytes than `most`, or is a file with more than `mostOfFile`.
 * The bytes of a small file are good only until the next call, which spares thousands of files a buffer and a `stat` each.
 */
export function readBytes(path: string, most: number, mostOfFile = most): Uint8Array | undefined {
  const descriptor = openSync(path, "r");
  try {
    let buffer = (scratch ??= Buffer.allocUnsafeSlow(65_536));
    let length = 0;
    for (let count = 1; count > 0 && length <= most; length += count) {
      if (length === buffer.length) {
        const { size } = fstatSync(descriptor);
        if (size > mostOfFile) return undefined;
        const larger = Buffer.allocUnsafeSlow(Math.min(size >= length ? size + 1 : length * 2, most + 1));
        buffer.copy(larger);
        buffer = larger;
      }
      count = readSync(descriptor, buffer, length, buffer.length - length, null);
    }
    return length > most ? undefined : buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** Looks on disk for the path that an `:exist` type was given; a relative one starts at `folder`. */
export function checkOnDisk(wanted: "path" | "file" | "dir", text: string, folder: string): Finding | undefined {
  const home = /^~(?=$|[/\\])/.test(text) && process.getBuiltinModule("node:os").homedir();
  const absolute = path.resolve(folder, home ? home + text.slice(1) : text);
  let cause: string;
  try {
    const entry = statSync(text === "" ? "" : absolute);
    if (wanted === "path" || (wanted === "dir" ? entry.isDirectory() : entry.isFile())) return undefined;
    cause = entry.isDirectory() ? "it is a folder" : entry.isFile() ? "it is a file" : "it is a device, pipe or socket";
  } catch (error) {
    cause = errorCode(error) === "ERR_INVALID_ARG_VALUE" ? "no file can have that name" : causeOf(error);
  }
  const message = `must be an existing ${wanted === "dir" ? "folder" : wanted}`;
  return { code: "exists", message, found: text, hint: absolute === text ? cause : `looked at ${absolute}: ${cause}` };
}
