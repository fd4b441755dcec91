import { isAscii } from "node:buffer";
import type { Fault } from "../../formats/fault.js";
import {
  binaryFault,
  BOM_LENGTH,
  type Decoded,
  decodeNext,
  encodingNamed,
  encodingOfBom,
  unknownEncodingFault,
  withoutBom,
} from "../../formats/text/decode.js";
import { TextPassage, StreamError } from "./passage.js";

// A text of this length is still made in V8's young generation, where it is freed for nothing.
const PIECE = 32_768;

/** Turns a file into text piece by piece, as `decodeText` would do at once. */
export class StreamDecoder {
  /** The file's BOM, as text. */
  bom = "";
  /** The standard name of its encoding, once the first piece has been read. */
  encoding = "utf-8";

  /** A chunk is good only until the next is asked for. With `keepsZeros`, a NUL after the first line is left to the reader. */
  constructor(
    private readonly chunks: AsyncIterable<Uint8Array>,
    private readonly options: { encoding?: string | undefined; keepsZeros: boolean },
  ) {}

  async *pieces(): AsyncGenerator<Decoded> {
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    let isFirst = true;
    let endsWhole = true;
    for await (const bytes of shortChunks(this.chunks)) {
      decoder ??= this.openDecoder(bytes);
      // A decoder that waits for the rest of a character is six times as slow, and ASCII needs none.
      const isPlain = endsWhole && this.encoding === "utf-8" && isAscii(bytes);
      const piece = isPlain ? { text: bytes.toString("latin1") } : decodeNext(decoder, bytes);
      endsWhole = bytes.at(-1)! < 0x80;
      if (this.isBinary(piece.text, isFirst)) refuse(binaryFault());
      if (isFirst && !piece.fault) piece.text = withoutBom(piece.text);
      isFirst &&= piece.text === "";
      yield piece;
    }
    const end = decoder && decodeNext(decoder, undefined);
    if (end?.fault) yield end;
  }

  private openDecoder(head: Buffer) {
    const marked = encodingOfBom(head);
    const label = marked ?? this.options.encoding ?? "utf-8";
    this.bom = marked ? "\ufeff" : "";
    this.encoding = encodingNamed(label) ?? refuse(unknownEncodingFault(label));
    return new TextDecoder(label, { fatal: true, ignoreBOM: true });
  }

  private isBinary(text: string, isFirst: boolean): boolean {
    return this.options.keepsZeros ? isFirst && /^[^\n]*\0/.test(text) : text.includes("\0");
  }
}

/** Cuts bytes anew, so that no chunk is long and the first has all of a BOM. */
async function* shortChunks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes: Buffer = head
      ? Buffer.concat([head, chunk])
      : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    head = head && bytes.length < BOM_LENGTH ? bytes : undefined;
    for (let at = 0; !head && at < bytes.length; at += PIECE) yield bytes.subarray(at, at + PIECE);
  }
  if (head?.length) yield head;
}

function refuse(fault: Fault): never {
  throw new StreamError({ ...fault, passage: new TextPassage("") });
}
