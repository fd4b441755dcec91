import { SpecError } from "../base/errors.js";
import { isError } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import { schemaFormatOf } from "../formats/formats.js";
import type { Host } from "../config/host.js";
import { readInput, Unusable } from "../config/input.js";
import { leadsToValue } from "../json-schema/model/keywords.js";
import { disk } from "./disk.js";

/** How to read a schema. */
interface SchemaReading {
  limits: Readonly<Limits>;
  host?: Host;
  /** None of its values is written out or loaded, so one that is rounded does no harm. */
  onlyChecks?: boolean;
}

/** Reads the file of a JSON Schema: YAML if its name says so, and else JSON. Throws a `SpecError` if it cannot. */
export function readSchema(name: string, { limits, host = disk, onlyChecks }: SchemaReading): unknown {
  const isHandedOn = onlyChecks ? undefined : leadsToValue;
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
