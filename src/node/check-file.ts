import { statSync } from "node:fs";
import { addsLayers, checkLayers, type Report } from "../config/check-layers.js";
import { type Input, unreadable } from "../config/input.js";
import type { Stack } from "../config/project/stack.js";
import { detectFormat, isRecordFormat, looksAlike } from "../formats/formats.js";
import { checkStream, type FileCheckOptions } from "../records/check-stream.js";
import { readBytes } from "./disk.js";

export type { FileCheckOptions };

/** JSON is streamed from this many bytes on, where it starts to be faster than reading it whole. */
export const STREAMED_FROM = 4 * 1024 * 1024;

/** Checks a stack; as a stream if it is one file of records or of much JSON. Only that takes a promise. Throws `Unusable`. */
export function checkFile(stack: Stack, options: FileCheckOptions): Report | Promise<Report> {
  const { root, inputs, partial } = stack;
  const input = inputs[0];
  if (!input || inputs.length > 1 || stack.stage || addsLayers(options)) return checkLayers(stack, options);
  const { format = detectFormat(input.name) } = input;
  const isJson = format !== undefined && looksAlike(format, "json") && !root.block?.settings.expand;
  if (!format || !(isJson || isRecordFormat(format))) return checkLayers(stack, options);
  const small = isJson ? readIfSmall(input, options.limits.size) : undefined;
  if (small) return checkLayers({ ...stack, inputs: [small] }, options);
  return checkStream(root, input, format, partial ? { ...options, partial } : options);
}

/** The input, ready to be checked whole; `undefined` if it is better streamed. */
function readIfSmall(input: Input, size: number): Input | undefined {
  const { name, bytes, format } = input;
  if (input.read !== undefined) return input;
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
