import type { Limits } from "../../base/limits.js";
import { type Fault, faultAt, limitFault } from "../fault.js";

/** The text of a file without its BOM. With a `fault`, it is good only for finding that fault's line. */
export interface Decoded {
  text: string;
  fault?: Fault;
}

/** How many bytes tell whether a file has a BOM. */
export const BOM_LENGTH = 3;

const NAME_IT = 'save it as UTF-8, or name its encoding with --encoding (the option and setting "encoding")';
const UTF_8 = new TextDecoder("utf-8", { fatal: true });
const STREAM = { stream: true };

/** Turns a whole file into text: as its BOM says, or else as `encoding`, or else as UTF-8. */
export function decodeText(input: Uint8Array | string, limits: Readonly<Limits>, encoding?: string): Decoded {
  const isText = typeof input === "string";
  const size = isText && input.length * 3 > limits.size ? Buffer.byteLength(input) : input.length;
  if (size > limits.size) return { text: "", fault: limitFault(0, "size", limits) };
  const { text, fault } = isText ? { text: input } : decodeBytes(input, encoding);
  if (text.includes("\0")) return { text: "", fault: binaryFault() };
  return fault ? { text, fault } : { text: withoutBom(text) };
}

/** The standard name of an encoding, such as `windows-1252` for `latin1`; `undefined` if there is none such. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** The encoding that the BOM of a file names, if it has one. */
export function encodingOfBom(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : undefined;
}

/** A text that was given as a string may still have its BOM, and some tools add one to a file that has one. */
export function withoutBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.replace(/^\ufeff+/, "") : text;
}

/** The fault of a file that has a NUL. */
export function binaryFault(): Fault {
  const message = "the file is not text: it is binary, or in UTF-32, or in UTF-16 without a BOM";
  return faultAt("encoding", 0, [message, `${NAME_IT}, such as utf-16le`]);
}

/** The fault of an encoding's name. */
export function unknownEncodingFault(label: string): Fault {
  const hint = "give --encoding a name such as windows-1252, utf-16le or shift_jis";
  return faultAt("encoding", 0, [`there is no encoding ${JSON.stringify(label)}`, hint]);
}

/** Reads the next bytes of a file with a strict decoder. No bytes mean its end. */
export function decodeNext(decoder: InstanceType<typeof TextDecoder>, bytes: Uint8Array | undefined): Decoded {
  try {
    // Node 20 reads Windows-1252 as Latin-1 unless it is told that more may follow.
    const text = bytes ? decoder.decode(bytes, STREAM) : decoder.decode();
    // The older encodings give a control character for a byte that they lack.
    const at = decoder.encoding.startsWith("utf") ? -1 : text.search(/[\x80-\x9f]/);
    return at < 0 ? { text } : { text, fault: invalidFault(decoder.encoding, at) };
  } catch {
    return explainInvalid(bytes ?? new Uint8Array(), decoder.encoding);
  }
}

function decodeBytes(bytes: Uint8Array, given = "utf-8"): Decoded {
  const label = encodingOfBom(bytes) ?? given;
  if (label === "utf-8") return decodeUtf8(bytes);
  if (encodingNamed(label) === undefined) return { text: "", fault: unknownEncodingFault(label) };
  const decoder = new TextDecoder(label, { fatal: true });
  const decoded = decodeNext(decoder, bytes);
  if (decoded.fault) return decoded;
  const end = decodeNext(decoder, undefined);
  return end.fault ? { ...decoded, fault: { ...end.fault, at: decoded.text.length } } : decoded;
}

/** Making a decoder costs more than reading a small file, so the usual one is shared. */
function decodeUtf8(bytes: Uint8Array): Decoded {
  try {
    return { text: UTF_8.decode(bytes) };
  } catch {
    return explainInvalid(bytes, "utf-8");
  }
}

function explainInvalid(bytes: Uint8Array, encoding: string): Decoded {
  const text = new TextDecoder(encoding).decode(bytes);
  // A piece of a stream may start inside a character, so what follows its first good one is suspected first.
  const later = text.search(/(?<=[^\ufffd])\ufffd/);
  return { text, fault: invalidFault(encoding, Math.max(later, 0)) };
}

function invalidFault(encoding: string, at: number): Fault {
  const message = `the file is not ${encoding.toUpperCase()} here, and is read no further`;
  return { ...faultAt("encoding", at, [message, `${NAME_IT}, such as windows-1252`]), length: 1 };
}
