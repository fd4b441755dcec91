import { type Fault, faultAt } from "../fault.js";

/** A Unicode encoding that the first bytes of a file can give away. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32";

const SAVE_AS_UTF8 = "save the file as UTF-8";
const SAMPLE = 1024;

// What Windows-1252 has from 0x80 to 0x9f. Node 20's TextDecoder gives Latin-1's control characters for these.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const WORDINGS = {
  binary: ["the file is binary, not text", `check that it is the right file, or ${SAVE_AS_UTF8}`],
  utf32: ["the file is in UTF-32, which is not read", SAVE_AS_UTF8],
  utf16: ["the file starts as UTF-16, but is cut short or goes on in another encoding", SAVE_AS_UTF8],
  legacy: ["the file is not UTF-8, so it is read as Windows-1252", SAVE_AS_UTF8],
  mixed: ["the input starts as UTF-8 and goes on in another encoding", SAVE_AS_UTF8],
} as const;

/** What can be wrong with a file's bytes. */
export type EncodingCause = keyof typeof WORDINGS;

/** The fault of a file's bytes. Only Windows-1252 is read all the same. */
export function encodingFault(cause: EncodingCause, at = 0): Fault {
  return { ...faultAt("encoding", at, WORDINGS[cause]), ...(cause === "legacy" && { severity: "warning" }) };
}

/** Tells whether bytes are valid UTF-8. */
export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Tells a file's encoding from its first bytes, and how many of them are a BOM. */
export function detectEncoding(bytes: Uint8Array): { encoding: Encoding; bom: number } {
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return { encoding: "utf-8", bom: 3 };
  if (first === 0xfe && second === 0xff) return { encoding: "utf-16be", bom: 2 };
  if (first === 0xff && second === 0xfe) {
    return bytes[2] === 0 && bytes[3] === 0 ? { encoding: "utf-32", bom: 4 } : { encoding: "utf-16le", bom: 2 };
  }
  if (first === 0 && second === 0 && bytes[2] === 0xfe && bytes[3] === 0xff) return { encoding: "utf-32", bom: 4 };
  return { encoding: bytes.includes(0) ? guessByZeros(bytes) : "utf-8", bom: 0 };
}

/** Every format's punctuation is ASCII, so wide text without a BOM shows a rhythm of zero bytes. */
function guessByZeros(bytes: Uint8Array): Encoding {
  const sample = bytes.subarray(0, SAMPLE);
  const shareOfAscii = (width: number, place: number): number => {
    let ascii = 0;
    for (let at = 0; at + width <= sample.length; at += width) {
      const unit = sample.subarray(at, at + width);
      if (unit.every((byte, index) => (index === place ? byte >= 9 && byte < 127 : byte === 0))) ascii++;
    }
    return (ascii * width) / sample.length;
  };
  if (shareOfAscii(4, 0) > 0.5 || shareOfAscii(4, 3) > 0.5) return "utf-32";
  const little = shareOfAscii(2, 0);
  const big = shareOfAscii(2, 1);
  if (Math.max(little, big) <= 0.5) return "utf-8";
  return little >= big ? "utf-16le" : "utf-16be";
}

/** Decodes Windows-1252, in which each byte is one character. */
export function decodeWindows1252(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]!);
}

/** Tells whether decoded bytes are no text: they hold a NUL, or their start is full of control characters. */
export function looksBinary(text: string, wasUnicode: boolean): boolean {
  if (text.includes("\0")) return true;
  if (wasUnicode && text.charCodeAt(0) >= 9) return false;
  const sample = text.slice(0, SAMPLE).replace(/[\r\n]/g, "");
  // eslint-disable-next-line no-control-regex
  return (sample.match(/[\x01-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0) > sample.length / 32;
}

/** Throws for a character that the encoding lacks. */
export function encodeWindows1252(text: string): Buffer {
  const characters = decodeWindows1252(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)));
  const bytes = text.replace(/[\x80-\u{10ffff}]/gu, (character) => {
    const byte = characters.indexOf(character);
    if (byte < 0) throw new Error(`it is saved as Windows-1252, which has no "${character}": save it as UTF-8`);
    return String.fromCharCode(byte);
  });
  return Buffer.from(bytes, "latin1");
}
