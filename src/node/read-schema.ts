import { SpecError } from "../base/errors.js";
import { isError } from "../base/issue.js";
import type { ReadOptions } from "../formats/document.js";
import { schemaFormatOf } from "../formats/formats.js";
import type { Host } from "../config/host.js";
import { readInput, Unusable } from "../config/input.js";
import { disk } from "./disk.js";

/** How to read a schema. */
type SchemaReading = Pick<ReadOptions, "limits" | "isHandedOn"> & { host?: Host };

/** Reads the file of a JSON Schema: YAML if its name says so, and else JSON. Throws a `SpecError` if it cannot. */
export function readSchema(name: string, { limits, host = disk, isHandedOn }: SchemaReading): unknown {
  try {
    const options = { limits, keepOrder: true, foreign: {}, isHandedOn };
    const read = readInput(host, { name, format: schemaFormatOf(name) }, options);
    if (!("document" in read)) throw new SpecError([read]);
    const { issues, value } = read.document;
    if (issues.some(isError)) throw new SpecError(issues.filter(isError));
    return value;
  } catch (error) {
    throw error instanceof Unusable ? new SpecError([error.issue]) : error;
  }
}
