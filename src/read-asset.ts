import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Reads a file that ships in the package, such as `specs/specker.spec` or a template. A bundler gets them inlined. */
export function readAsset(path: string): string {
  return readFileSync(join(__dirname, "..", path), "utf8");
}
