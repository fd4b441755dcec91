import type { Format, RecordFormat } from "./document.js";

/** Every format that specdir reads. */
export const FORMATS: readonly Format[] = ["json", "jsonc", "yaml", "toml", "env", "ini", "jsonl", "csv", "tsv"];

const BY_EXTENSION = new Map<string, Format>([
  ...FORMATS.map((format) => [format, format] as const),
  ["yml", "yaml"],
  ["cfg", "ini"],
  ["ndjson", "jsonl"],
]);

/** The format that a file's name or path tells, if it does. */
export function detectFormat(fileName: string): Format | undefined {
  const name = fileName.slice(Math.max(fileName.lastIndexOf("/"), fileName.lastIndexOf("\\")) + 1).toLowerCase();
  const dot = name.lastIndexOf(".");
  if (dot < 0) return undefined;
  return BY_EXTENSION.get(name.slice(dot + 1)) ?? (name.startsWith(".env.") ? "env" : undefined);
}

/** Tells whether a format holds one record after another. */
export function isRecordFormat(format: Format): format is RecordFormat {
  return format === "jsonl" || format === "csv" || format === "tsv";
}
