import { type DocumentFormat, Document, type ReadOptions } from "./document.js";
import { type Fault, ParseError } from "./fault.js";
import { definitionOf } from "./formats.js";
import { Reading } from "./reading.js";
import { skipBrokenLines } from "./skip-broken-lines.js";
import { decodeText } from "./text/decode.js";

/** Reads a whole file. Whatever the bytes are, it gives a value or a finding that says why there is none. */
export function readDocument(input: Uint8Array | string, format: DocumentFormat, options: ReadOptions): Document {
  const { text, fault } = decodeText(input, options.limits, options.encoding);
  const read = (given: string) => readText(given, fault, format, options);
  const reading = read(text);
  const mended = options.tolerant ? skipBrokenLines(text, reading, read, options.editedLine) : undefined;
  return new Document(text, mended?.reading ?? reading, mended?.skipped);
}

function readText(text: string, encodingFault: Fault | undefined, format: DocumentFormat, options: ReadOptions) {
  const { read, layout, untyped = false } = definitionOf(format);
  // No JSON value spans lines, so its endings can stay. The other readers know only LF, and the document moves their
  // offsets back.
  const keepsEndings = layout === "brackets" || !text.includes("\r");
  return new Reading(keepsEndings ? text : text.replace(/\r\n?/g, "\n"), options).run((reading) => {
    if (encodingFault) {
      const dropped = keepsEndings ? 0 : text.slice(0, encodingFault.at).split("\r\n").length - 1;
      throw new ParseError({ ...encodingFault, at: encodingFault.at - dropped });
    }
    reading.untyped = untyped;
    read(reading);
  });
}
