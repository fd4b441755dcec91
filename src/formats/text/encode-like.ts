import { detectEncoding, encodeWindows1252, isUtf8 } from "./encoding.js";

/** Saves a text the way a file was saved, given that file's bytes and their text: the same BOM and encoding. */
export function encodeLike(original: Buffer, originalText: string, text: string): Buffer {
  const { encoding } = detectEncoding(original);
  const encode = (part: string): Buffer => {
    if (encoding === "utf-8") return isUtf8(original) ? Buffer.from(part) : encodeWindows1252(part);
    return encoding === "utf-16le" ? Buffer.from(part, "utf16le") : Buffer.from(part, "utf16le").swap16();
  };
  return Buffer.concat([original.subarray(0, original.length - encode(originalText).length), encode(text)]);
}
