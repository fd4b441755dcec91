import { statSync } from "node:fs";
import { detectFormat, isRecordFormat } from "../formats/detect-format.js";
import type { Rule } from "../rules/rule.js";
import { checkLayers, type CheckOptions, type Report } from "./check-layers.js";
import type { Input } from "./file-layer.js";
import type { SpecChooser } from "./spec-chooser.js";
import type { TableOptions } from "./stream/cell-reader.js";
import { checkStream } from "./stream/check-stream.js";
import type { Progress } from "./stream/open-stream.js";

/** How to check one file, which may be streamed. */
export interface FileCheckOptions extends CheckOptions, TableOptions {
  /** A record with a warning does not pass. */
  strict?: boolean | undefined;
  /** Gets the bytes of the header and of the records that passed. */
  valid?: ((bytes: Uint8Array) => void) | undefined;
  progress?: Progress | undefined;
}

/** JSON is streamed from this many bytes on, where it starts to be faster than reading it whole. */
export const STREAMED_FROM = 4 * 1024 * 1024;

/** A spec by its name and its rule. */
export interface ChosenSpec {
  name: string;
  root: Rule;
}

/** Checks one file, over its spec's `base` if it has one. Throws `Unusable` if it cannot be read. */
export async function checkFile(
  chooser: SpecChooser,
  spec: ChosenSpec,
  input: Input,
  options: FileCheckOptions,
): Promise<Report> {
  const { inputs, isBase } = withBase(chooser, spec.name, input, options);
  const all = isBase ? { ...options, partial: true } : options;
  const { format = detectFormat(input.name) } = input;
  const isJson = format === "json" || format === "jsonc";
  const isAlone = inputs.length === 1 && options.env === undefined;
  if (format === undefined || !isAlone || !(isJson ? isLarge(input, options) : isRecordFormat(format)))
    return checkLayers(spec.root, inputs, all);
  return checkStream(spec.root, input, format, all);
}

/** A pipe may be. */
function isLarge({ name, bytes, rest }: Input, { limits }: CheckOptions): boolean {
  const most = Math.min(STREAMED_FROM, limits.size);
  if (bytes) return rest !== undefined || bytes.length > most;
  try {
    const stats = statSync(name);
    return stats.isFIFO() || stats.size > most;
  } catch {
    // Reading it says why.
    return false;
  }
}

/** A file with the files that its spec lays under it. One that is checked alone or as records has none. */
export function withBase(chooser: SpecChooser, spec: string, input: Input, { partial, each }: CheckOptions) {
  const { under, isBase } =
    partial || each || input.bytes || holdsRecords(input)
      ? { under: [], isBase: false }
      : chooser.baseOf(spec, input.name);
  return { inputs: [...under.map((name): Input => ({ name })), input], isBase };
}

/** Tells whether an input is a JSON Lines or CSV file. */
export function holdsRecords({ name, format = detectFormat(name) }: Input): boolean {
  return format !== undefined && isRecordFormat(format);
}
