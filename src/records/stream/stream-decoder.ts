import { isAscii, isUtf8 } from "node:buffer";
import type { Decoded } from "../../formats/text/decode.js";
import {
  decodeWindows1252,
  detectEncoding,
  type Encoding,
  type EncodingCause,
  encodingFault,
  encodeWindows1252,
  looksBinary,
} from "../../formats/text/encoding.js";
import { StreamError, Passage } from "./passage.js";
import { wholeCharacters } from "./whole-characters.js";

/** The bytes of a file, cut anywhere. A chunk is good only until the next is asked for. */
export interface ByteSource {
  chunks: AsyncIterable<Uint8Array>;
  /** Reads the file from its start once more, or as much of it as can be. */
  again(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** Turns a file into text piece by piece, as `decode` would do at once, and text back into that file's bytes. */
export class StreamDecoder {
  /** The file's BOM, as text. */
  bom = "";
  private encoding: Encoding = "utf-8";
  /** Undecided while all is ASCII. */
  private isLegacy: boolean | undefined;
  private hasWarned = false;

  /** With `keepsZeros`, a NUL after the first line is left for the reader to report. */
  constructor(
    private readonly source: ByteSource,
    private readonly keepsZeros = false,
  ) {}

  async *pieces(): AsyncGenerator<Decoded> {
    let isFirst = true;
    const detect = (head: Buffer) => {
      this.encoding = detectEncoding(head).encoding;
      return this.encoding === "utf-32" ? refuse("utf32") : this.encoding;
    };
    for await (const bytes of wholeCharacters(this.source.chunks, detect)) {
      const start = isFirst ? detectEncoding(bytes).bom : 0;
      if (start > 0) this.bom = "\ufeff";
      const body = bytes.subarray(start);
      const piece = this.encoding === "utf-8" ? await this.decodeNarrow(body) : { text: this.decodeWide(body) };
      const judged = !this.keepsZeros ? piece.text : isFirst ? (piece.text.split("\n", 1)[0] as string) : "";
      if (isFirst ? looksBinary(judged, !this.isLegacy) : judged.includes("\0")) refuse("binary");
      if (isFirst) piece.text = piece.text.replace(/^\ufeff+/, "");
      isFirst = false;
      yield piece;
    }
  }

  /** The bytes that a part of the text came from. */
  encode(text: string): Buffer {
    if (this.isLegacy && text === this.bom) return Buffer.from(text);
    if (this.encoding === "utf-8") return this.isLegacy ? encodeWindows1252(text) : Buffer.from(text);
    const bytes = Buffer.from(text, "utf16le");
    return this.encoding === "utf-16be" ? bytes.swap16() : bytes;
  }

  private decodeWide(bytes: Buffer): string {
    if (bytes.length % 2 === 1) refuse("utf16");
    const text = (this.encoding === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
    return /[\ud800-\udfff]/u.test(text) ? refuse("utf16") : text;
  }

  private async decodeNarrow(bytes: Buffer): Promise<Decoded> {
    if (isAscii(bytes)) return { text: bytes.toString("latin1") };
    const isValid = isUtf8(bytes);
    // One stray byte, however late, makes the whole file Windows-1252.
    this.isLegacy ??= !isValid || !(await this.isAllUtf8());
    const text = this.isLegacy ? decodeWindows1252(bytes) : bytes.toString();
    if (isValid || this.hasWarned) return { text };
    this.hasWarned = true;
    const good = bytes.toString().split("\ufffd", 1)[0] as string;
    if (!this.isLegacy) return { text, fault: encodingFault("mixed", good.length) };
    return { text, fault: encodingFault("legacy", Buffer.byteLength(good)) };
  }

  private async isAllUtf8(): Promise<boolean> {
    for await (const bytes of wholeCharacters(this.source.again(), () => "utf-8")) if (!isUtf8(bytes)) return false;
    return true;
  }
}

function refuse(cause: EncodingCause): never {
  throw new StreamError({ ...encodingFault(cause), passage: new Passage("") });
}
