import { detectFormat, type DocumentFormat, FORMATS, holdsVariables, isRecordFormat } from "../formats/formats.js";
import type { Rule } from "../rules/rule.js";
import { Failure, type Flag } from "./command.js";

const WRITABLE: readonly string[] = FORMATS.filter((format) => !isRecordFormat(format));

/** The flag that chooses the format of a starter file. */
export const TO_FLAG: Flag = {
  flags: "--to <format>",
  help: "the format (default: the spec's file_format, else that of the output's name, else of the spec's name, else json)",
  choices: WRITABLE,
};

/** The format of a starter file. */
export function starterFormat(
  spec: string,
  root: Rule,
  { to, output }: { to?: string; output?: string | undefined },
): DocumentFormat {
  const byName = detectFormat(output ?? "");
  const preferred = holdsVariables(byName) ? byName : root.block?.settings.file_format;
  const format = to ?? preferred ?? byName ?? detectFormat(spec) ?? "json";
  if (!WRITABLE.includes(format)) throw new Failure(`a ${format} file holds records: choose another format with --to`);
  return format as DocumentFormat;
}
