import { definitionOf, type DocumentFormat, type FormatLayout } from "../../formats/formats.js";
import { CARET, lineage, type OutlineNode, TextOutline, type Word } from "./outline.js";
import { scanJson } from "./scan-brackets.js";
import { scanEnv, scanIni } from "./scan-lines.js";
import { scanToml } from "./scan-toml.js";
import { scanYaml } from "./scan-yaml.js";

const SCANNERS: Record<FormatLayout, (outline: TextOutline) => void> = {
  brackets: scanJson,
  indentation: scanYaml,
  tables: scanToml,
  sections: scanIni,
  flat: scanEnv,
};

/** A word of a text, and where it stands. */
export interface Cursor extends Word {
  text: string;
  format: DocumentFormat;
  layout: FormatLayout;
  top: OutlineNode;
  /** Which of a YAML file's documents it is in. */
  documentIndex: number;
}

/** The key or scalar that has a character at an offset, or that ends there. */
export function wordAt(text: string, format: DocumentFormat, offset: number): Cursor | undefined {
  return scan(text, format, offset) ?? scan(text, format, offset - 1);
}

/** The key or scalar that is being typed at an offset, which may be empty so far. There is none in a comment. */
export function typingAt(text: string, format: DocumentFormat, offset: number): Cursor | undefined {
  const cursor = scan(text.slice(0, offset) + CARET + text.slice(offset), format, offset);
  if (cursor === undefined) return undefined;
  const end = cursor.end - CARET.length;
  const touchesNeighbour = /["'\]}]/.test(text.charAt(cursor.start - 1)) || /["'[{]/.test(text.charAt(end));
  return touchesNeighbour || /[\r\n]/.test(text.slice(cursor.start, end)) ? undefined : { ...cursor, text, end };
}

function scan(text: string, format: DocumentFormat, offset: number): Cursor | undefined {
  const outline = new TextOutline(text, offset);
  const { layout } = definitionOf(format);
  SCANNERS[layout](outline);
  const { word, tops } = outline;
  if (word === undefined) return undefined;
  const top = lineage(word.member)[0] as OutlineNode;
  return { ...word, text, format, layout, top, documentIndex: tops.indexOf(top) };
}
