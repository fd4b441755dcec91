import type { Limits } from "../../base/limits.js";
import { type Fault, limitFault } from "../fault.js";
import {
  decodeWindows1252,
  detectEncoding,
  type EncodingCause,
  encodingFault,
  isUtf8,
  looksBinary,
} from "./encoding.js";

/** The text of a file without its BOM. If `fault` is an error, the text is empty. */
export interface Decoded {
  text: string;
  fault?: Fault;
}

/** Turns a whole file into text, whatever it was saved as. */
export function decode(input: Uint8Array | string, limits: Readonly<Limits>): Decoded {
  const isText = typeof input === "string";
  const size = isText && input.length * 3 > limits.size ? Buffer.byteLength(input) : input.length;
  if (size > limits.size) return { text: "", fault: limitFault(0, "size", limits) };
  const decoded = isText ? { text: input } : decodeBytes(input);
  if (looksBinary(decoded.text, decoded.fault === undefined)) return refuse("binary");
  // Text given as a string may still have its BOM, and some tools add one to a file that has one.
  if (decoded.text.charCodeAt(0) === 0xfeff) decoded.text = decoded.text.replace(/^\ufeff+/, "");
  return decoded;
}

function decodeBytes(input: Uint8Array): Decoded {
  const { encoding, bom } = detectEncoding(input);
  if (encoding === "utf-32") return refuse("utf32");
  const whole = bom === 0 && Buffer.isBuffer(input);
  const bytes = whole ? input : Buffer.from(input.buffer, input.byteOffset + bom, input.length - bom);
  if (encoding !== "utf-8") {
    if (bytes.length % 2 === 1) return refuse("utf16");
    const text = (encoding === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
    return /[\ud800-\udfff]/u.test(text) ? refuse("utf16") : { text };
  }
  const text = bytes.toString();
  const replaced = text.indexOf("\ufffd");
  if (replaced < 0 || isUtf8(bytes)) return { text };
  const at = Buffer.byteLength(text.slice(0, replaced));
  return { text: decodeWindows1252(bytes), fault: encodingFault("legacy", at) };
}

function refuse(cause: EncodingCause): Decoded {
  return { text: "", fault: encodingFault(cause) };
}
