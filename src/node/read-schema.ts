import { SpecError } from "../base/errors.js";
import { isError } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import { schemaFormatOf } from "../formats/formats.js";
import type { Host } from "../config/host.js";
import { readInput, Unusable } from "../config/input.js";
import { disk } from "./disk.js";

/** Reads the file of a JSON Schema: YAML if its name says so, and else JSON. Throws a `SpecError` if it cannot. */
export function readSchema(name: string, limits: Readonly<Limits>, host: Host = disk): unknown {
  try {
    const read = readInput(host, { name, format: schemaFormatOf(name) }, { limits, keepOrder: true, foreign: {} });
    if (!("document" in read)) throw new SpecError([read]);
    const { issues, value } = read.document;
    if (issues.some(isError)) throw new SpecError(issues.filter(isError));
    return value;
  } catch (error) {
    throw error instanceof Unusable ? new SpecError([error.issue]) : error;
  }
}
