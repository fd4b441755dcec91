import type { Encoding } from "../../formats/text/encoding.js";

// As much as `detectEncoding` looks at.
const HEAD = 1024;
// A text of this length is still made in V8's young generation, where it is freed for nothing.
const PIECE = 32_768;

/** Cuts bytes anew, into short pieces that end between two characters. `detect` is asked once, with the first bytes. */
export async function* wholeCharacters(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  detect: (head: Buffer) => Encoding,
): AsyncGenerator<Buffer> {
  let encoding: Encoding | undefined;
  let left = Buffer.alloc(0);
  for await (const chunk of chunks) {
    let bytes =
      left.length > 0 ? Buffer.concat([left, chunk]) : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    if (bytes.length >= HEAD) encoding ??= detect(bytes);
    while (encoding !== undefined) {
      const end = lastBoundary(bytes, Math.min(bytes.length, PIECE), encoding);
      if (end === 0) break;
      yield bytes.subarray(0, end);
      bytes = bytes.subarray(end);
    }
    left = Buffer.from(bytes);
  }
  if (encoding === undefined) detect(left);
  if (left.length > 0) yield left;
}

function lastBoundary(bytes: Buffer, end: number, encoding: Encoding): number {
  if (encoding !== "utf-8") {
    const even = end - (end % 2);
    const high = bytes[even - (encoding === "utf-16le" ? 1 : 2)] ?? 0;
    return high >= 0xd8 && high <= 0xdb ? even - 2 : even;
  }
  for (let back = 1; back <= 3 && back <= end; back++) {
    const byte = bytes[end - back]!;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? end - back : end;
    if (byte < 0x80) break;
  }
  return end;
}
