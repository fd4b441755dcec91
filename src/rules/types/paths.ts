import { statSync } from "node:fs";
import { resolve } from "node:path";
import { causeOf, errorCode } from "../../base/system-error.js";
import type { Finding } from "../constraint.js";
import { TEXT } from "../kind.js";
import type { ValueType } from "./value-type.js";

const PLAIN: (ValueType & { name: "path" | "file" | "dir" })[] = [
  { name: "path", noun: "a path", kinds: TEXT, fromText: (text) => text, jsonSchema: { type: "string" } },
  {
    name: "file",
    noun: "the path of a file",
    kinds: TEXT,
    test: (text: string) => !text.endsWith("/"),
    fromText: (text) => text,
    jsonSchema: { type: "string", pattern: "(?:^|[^/])$" },
  },
  {
    name: "dir",
    noun: "the path of a folder",
    kinds: TEXT,
    test: (text: string) => text !== "",
    fromText: (text) => text,
    jsonSchema: { type: "string", minLength: 1 },
  },
];

/** `path`, `file` and `dir`, each also with `:exist`. */
export const pathTypes: ValueType[] = PLAIN.flatMap((type) => [
  type,
  { ...type, name: `${type.name}:exist`, onDisk: type.name },
]);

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
  const says = `must be an existing ${wanted === "dir" ? "folder" : wanted}`;
  return { code: "exists", says, found: text, hint: path === text ? cause : `looked at ${path}: ${cause}` };
}
