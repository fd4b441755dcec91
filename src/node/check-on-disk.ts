import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Finding } from "../base/finding.js";
import { causeOf, errorCode } from "../base/system-error.js";

/** Looks on disk for the path that an `:exist` type was given; a relative one starts at `folder`. */
export function checkOnDisk(wanted: "path" | "file" | "dir", text: string, folder: string): Finding | undefined {
  const home = /^~(?=$|[/\\])/.test(text) && process.getBuiltinModule("node:os").homedir();
  const path = resolve(folder, home ? home + text.slice(1) : text);
  let cause: string;
  try {
    const entry = statSync(text === "" ? "" : path);
    if (wanted === "path" || (wanted === "dir" ? entry.isDirectory() : entry.isFile())) return undefined;
    cause = entry.isDirectory() ? "it is a folder" : entry.isFile() ? "it is a file" : "it is a device, pipe or socket";
  } catch (error) {
    cause = errorCode(error) === "ERR_INVALID_ARG_VALUE" ? "no file can have that name" : causeOf(error);
  }
  const message = `must be an existing ${wanted === "dir" ? "folder" : wanted}`;
  return { code: "exists", message, found: text, hint: path === text ? cause : `looked at ${path}: ${cause}` };
}
