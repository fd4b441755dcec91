import { isDict } from "../base/dict.js";
import type { DocumentFormat } from "./document.js";
import { envLines } from "./env/env-lines.js";
import { iniLines } from "./ini/ini-lines.js";
import { jsoncLines, jsonText } from "./json/write-json.js";
import { tomlLines } from "./toml/toml-lines.js";
import { annotate } from "./write/annotate.js";
import { cannotHold, type Member, type Notes, rootMember } from "./write/members.js";
import { yamlLines } from "./yaml/yaml-lines.js";

export type { Note, Notes } from "./write/members.js";

interface Writer {
  lines(root: Member, notes: Notes | undefined): string[];
  /** What starts a comment, if the format has them. */
  mark?: string;
  /** The format's name, if its top must be a dict. */
  needsDict?: string;
}

const WRITERS: Record<DocumentFormat, Writer> = {
  json: { lines: (root, notes) => [jsonText(root, { indent: 2, notes })] },
  jsonc: { lines: jsoncLines, mark: "//" },
  yaml: { lines: yamlLines, mark: "#" },
  toml: { lines: tomlLines, mark: "#", needsDict: "TOML" },
  env: { lines: envLines, mark: "#", needsDict: ".env" },
  ini: { lines: iniLines, mark: ";", needsDict: "INI" },
};

/**
 * The text of a file that reads back as `value`, or an error that names the path of what the format cannot hold. The
 * comment of the empty path heads the file.
 */
export function writeDocument(value: unknown, format: DocumentFormat, notes?: Notes): string {
  const { lines, mark, needsDict } = WRITERS[format];
  const root = rootMember(value, notes);
  if (needsDict && !isDict(value)) throw cannotHold(needsDict, root, "anything but a dict at its top");
  const heading = mark === undefined ? [] : annotate(root, [], mark);
  const sections = [heading, lines(root, notes)].filter((section) => section.length > 0);
  return sections.map((section) => `${section.join("\n")}\n`).join("\n");
}
