import { closeSync, fstatSync, openSync, readSync } from "node:fs";

let scratch: Buffer | undefined;

/**
 * Reads a file or a pipe whole; `undefined` if it has more bytes than `most`, or is a file with more than `mostOfFile`. The bytes of a small file are good only
 * until the next call, which spares thousands of files a buffer and a `stat` each.
 */
export function readBytes(path: string, most: number, mostOfFile = most): Uint8Array | undefined {
  const descriptor = openSync(path, "r");
  try {
    let buffer = (scratch ??= Buffer.allocUnsafeSlow(65_536));
    let length = 0;
    for (let count = 1; count > 0 && length <= most; length += count) {
      if (length === buffer.length) {
        const { size } = fstatSync(descriptor);
        if (size > mostOfFile) return undefined;
        const larger = Buffer.allocUnsafeSlow(Math.min(size >= length ? size + 1 : length * 2, most + 1));
        buffer.copy(larger);
        buffer = larger;
      }
      count = readSync(descriptor, buffer, length, buffer.length - length, null);
    }
    return length > most ? undefined : buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}
