import type { Issue } from "../base/issue.js";
import { contentOf, type Input, readInput as readFrom } from "../config/input.js";
import type { File } from "../config/layers/layer.js";
import type { ReadOptions } from "../formats/document.js";
import { disk } from "./disk.js";

/** Reads a file of the disk whole. Gives an issue instead if it is larger than the `size` limit. Throws `Unusable`. */
export function readInput(input: Input, options: Omit<ReadOptions, "file">): File | Issue {
  return readFrom(disk, input, options);
}

/** The content of a file of the disk, or the issue that it is larger than the `size` limit. Throws `Unusable`. */
export function wholeBytes(input: Input, size: number): Uint8Array | Issue {
  const content = contentOf(disk, input, size);
  return typeof content === "string" ? Buffer.from(content) : content;
}
