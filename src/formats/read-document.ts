import type { Document, DocumentFormat, ReadOptions } from "./document.js";
import { envReader } from "./env/env-reader.js";
import { Unreadable } from "./fault.js";
import { iniReader } from "./ini/ini-reader.js";
import { jsonReader } from "./json/read-json.js";
import { type Reader, Reading } from "./reading.js";
import { decode } from "./text/decode.js";
import { tomlReader } from "./toml/toml-reader.js";
import { yamlReader } from "./yaml/yaml-reader.js";

const READERS: Record<DocumentFormat, Reader> = {
  json: (reading) => jsonReader(reading, false),
  jsonc: (reading) => jsonReader(reading, true),
  yaml: yamlReader,
  toml: tomlReader,
  env: envReader,
  ini: iniReader,
};

/** Reads a whole file. Whatever the bytes are, it gives a value or an issue that says why there is none. */
export function readDocument(input: Uint8Array | string, format: DocumentFormat, options: ReadOptions): Document {
  const { text, fault } = decode(input, options.limits);
  // No JSON value spans lines, so its endings can stay; the other readers need to know only LF.
  const keepsEndings = format === "json" || format === "jsonc" || !text.includes("\r");
  return new Reading(keepsEndings ? text : text.replace(/\r\n?/g, "\n"), options).run((reading) => {
    if (fault?.severity === "warning") {
      const dropped = keepsEndings ? 0 : text.slice(0, fault.at).split("\r\n").length - 1;
      reading.report({ ...fault, at: fault.at - dropped });
    } else if (fault) throw new Unreadable(fault);
    READERS[format](reading);
  });
}
