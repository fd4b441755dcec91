// The files that ship beside the code. A bundled program has no such folder, so the build inlines them.
import { readFileSync } from "node:fs";
import { join } from "node:path";

const read = (path: string) => readFileSync(join(__dirname, "..", path), "utf8");

/** The text of a file in `specs/`, such as `specker.spec`. */
export function readBuiltInSpec(file: string): string {
  return read(`specs/${file}`);
}

/** The text of a file in `templates/`, such as `table.liquid`. */
export function readTemplate(file: string): string {
  return read(`templates/${file}`);
}

/** The version of this package. */
export function readVersion(): string {
  return (JSON.parse(read("package.json")) as { version: string }).version;
}
