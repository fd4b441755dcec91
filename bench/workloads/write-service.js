import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { benchPath } from "../harness/install.js";
import { schemaOf } from "./schema-of.js";
import { service } from "./service.js";

/** Writes a file below a folder. What is no text is written as JSON. */
export function write(folder, path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), typeof content === "string" ? content : JSON.stringify(content, null, 2));
}

/** Writes files by their paths, into a folder from which specdir and the peers can be imported. */
export function writeProject(folder, files) {
  for (const [path, content] of Object.entries(files)) write(folder, path, content);
  symlinkSync(benchPath("node_modules"), join(folder, "node_modules"), "junction");
}

/** Writes the rules of the service, as `specs/root.spec` and as `schema.json`. */
export function writeService(folder) {
  write(folder, "specs/root.spec", service.spec);
  write(folder, "schema.json", { $schema: "http://json-schema.org/draft-07/schema#", ...schemaOf(service.spec) });
}
