import { isUtf8 } from "node:buffer";
import { decodeWindows1252, detectEncoding } from "./encoding.js";

/** Saves a text the way a file was saved, given that file's bytes and their text: the same BOM and encoding. */
export function encodeLike(original: Buffer, originalText: string, text: string): Buffer {
  const { encoding } = detectEncoding(original);
  const encode = (part: string): Buffer => {
    if (encoding === "utf-8") return isUtf8(original) ? Buffer.from(part) : encodeWindows1252(part);
    return encoding === "utf-16le" ? Buffer.from(part, "utf16le") : Buffer.from(part, "utf16le").swap16();
  };
  return Buffer.concat([original.subarray(0, original.length - encode(originalText).length), encode(text)]);
}

function encodeWindows1252(text: string): Buffer {
  const characters = decodeWindows1252(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)));
  const bytes = text.replace(/[\x80-\u{10ffff}]/gu, (character) => {
    const byte = characters.indexOf(character);
    if (byte < 0) throw new Error(`it is saved as Windows-1252, which has no "${character}": save it as UTF-8`);
    return String.fromCharCode(byte);
  });
  return Buffer.from(bytes, "latin1");
}
