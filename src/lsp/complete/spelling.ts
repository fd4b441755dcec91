import type { DocumentFormat } from "../../formats/document.js";
import { writeDocument } from "../../formats/write-document.js";
import { quotedText } from "../../formats/write/literals.js";

/** What stands between a key and its value. */
export const SEPARATORS: Record<DocumentFormat, string> = {
  json: ": ",
  jsonc: ": ",
  yaml: ": ",
  toml: " = ",
  env: "=",
  ini: " = ",
};

/** A key as the format's writer spells it; `undefined` if the format cannot hold it. */
export function spellKey(key: string, format: DocumentFormat): string | undefined {
  if (format === "json" || format === "jsonc") return quotedText(key);
  return oneLine({ [key]: 0 }, format)?.slice(0, -`${SEPARATORS[format]}0`.length);
}

/** A value on one line, as the format's writer spells it; `undefined` if the format cannot hold it. */
export function spellValue(value: unknown, format: DocumentFormat): string | undefined {
  const hasMembers = typeof value === "object" && value !== null;
  if (format === "json" || format === "jsonc" || (format === "yaml" && hasMembers)) return JSON.stringify(value);
  // Inside a list beside a scalar, a TOML table is written in place.
  if (format === "toml") return oneLine({ v: [value, 0] }, format)?.slice("v = [".length, -", 0]".length);
  return oneLine({ v: value }, format)?.slice(`v${SEPARATORS[format]}`.length);
}

function oneLine(dict: object, format: DocumentFormat): string | undefined {
  try {
    const text = writeDocument(dict, format).slice(0, -1);
    return text.includes("\n") ? undefined : text;
  } catch {
    return undefined;
  }
}
