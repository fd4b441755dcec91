import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { schemaOf } from "./schema-of.js";
import { service } from "./service.js";

/** Writes a file below a folder. What is no text is written as JSON. */
export function write(folder, path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), typeof content === "string" ? content : JSON.stringify(content, null, 2));
}

/** Writes the rules of the service, as `specs/root.spec` and as `schema.json`. */
export function writeService(folder) {
  write(folder, "specs/root.spec", service.spec);
  write(folder, "schema.json", { $schema: "http://json-schema.org/draft-07/schema#", ...schemaOf(service.spec) });
}
