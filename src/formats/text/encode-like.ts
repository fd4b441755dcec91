import { createMultibyteEncoder } from "@exodus/bytes/multi-byte.js";
import { createSinglebyteEncoder } from "@exodus/bytes/single-byte.js";
import { utf16fromString } from "@exodus/bytes/utf16.js";
import { encodingNamed, encodingOfBom } from "./decode.js";

const MULTI_BYTE = /^(?:big5|euc-|gb|iso-2022-|shift_jis)/;

/** The bytes of a text in an encoding that has its standard name. Throws if that lacks one of its characters. */
export function encodeText(text: string, encoding: string): Uint8Array {
  if (encoding === "utf-8") return Buffer.from(text);
  try {
    if (encoding === "utf-16le") return utf16fromString(text, "uint8-le");
    if (encoding === "utf-16be") return utf16fromString(text, "uint8-be");
    return (MULTI_BYTE.test(encoding) ? createMultibyteEncoder : createSinglebyteEncoder)(encoding)(text);
  } catch (cause) {
    throw new Error(`it is saved as ${encoding}, which cannot hold the new text: save it as UTF-8`, { cause });
  }
}

/** Saves a text the way a file was saved, given that file's bytes, their text and the encoding that was asked for. */
export function encodeLike(original: Buffer, originalText: string, text: string, given = "utf-8"): Buffer {
  const encoding = encodingOfBom(original) ?? encodingNamed(given) ?? given;
  const body = encodeText(originalText, encoding);
  const bomLength = Math.max(original.length - body.length, 0);
  // Some encodings have two ways to write one character.
  if (!original.subarray(bomLength).equals(body))
    throw new Error(`writing it as ${encoding} would change its other lines: save it as UTF-8`);
  return Buffer.concat([original.subarray(0, bomLength), encodeText(text, encoding)]);
}
