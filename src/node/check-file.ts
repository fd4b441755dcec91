import { statSync } from "node:fs";
import { detectFormat, isRecordFormat } from "../formats/detect-format.js";
import type { Rule } from "../rules/rule.js";
import { checkLayers, type CheckOptions, type Report } from "../config/check-layers.js";
import { type Input, unreadable } from "../config/file-layer.js";
import { readBytes } from "./read-bytes.js";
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

/** Checks one file, over its spec's `base` if it has one. Only a streamed one takes a promise. Throws `Unusable`. */
export function checkFile(
  chooser: SpecChooser,
  spec: ChosenSpec,
  input: Input,
  options: FileCheckOptions,
): Report | Promise<Report> {
  const { inputs, isBase } = withBase(chooser, spec.name, input, options);
  const all = isBase ? { ...options, partial: true } : options;
  const { format = detectFormat(input.name) } = input;
  const isAlone = inputs.length === 1 && options.env === undefined;
  if (isAlone && (format === "json" || format === "jsonc")) {
    const small = readIfSmall(input, options.limits.size);
    return small ? checkLayers(spec.root, [small], all) : checkStream(spec.root, input, format, all);
  }
  return isAlone && format && isRecordFormat(format)
    ? checkStream(spec.root, input, format, all)
    : checkLayers(spec.root, inputs, all);
}

/** The input, ready to be checked whole; `undefined` if it is better streamed. */
export function readIfSmall(input: Input, size: number): Input | undefined {
  const { name, bytes, format } = input;
  if (input.read) return input;
  const most = Math.min(STREAMED_FROM, size);
  if (bytes) return input.rest || bytes.length > most ? undefined : input;
  try {
    // A pipe can be read only once. One that is named like a file is read whole, which spares every file a `stat`.
    if (detectFormat(name) === undefined && statSync(name).isFIFO()) return undefined;
    const read = readBytes(name, size, most);
    if (read === undefined && !statSync(name).isFile())
      throw new Error('it is a pipe with more than the "size" limit: give it on standard input');
    return read && { name, format, read };
  } catch (error) {
    throw unreadable(name, error);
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
