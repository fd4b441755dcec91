import { isDict, orderedEntries } from "../base/dict.js";
import { causeOf } from "../base/system-error.js";
import { visible } from "../base/text.js";
import type { DocumentFormat } from "../formats/document.js";
import { writeDocument } from "../formats/write-document.js";
import { quotedText } from "../formats/write/literals.js";
import { RefusedEdit } from "./change.js";
import { firstDifference } from "./compare.js";
import type { Draft } from "./draft.js";
import type { Piece } from "./editor.js";

/** Where a value is going to stand. */
export interface Spot {
  /** The quotes to use if they can hold it; the empty text for none. */
  quote?: string | undefined;
  inBrackets?: boolean;
  /** The value that it replaces, as it is written. What that did without quotes, the new one may too. */
  old?: string;
}

// Other readers of YAML make a date of the first, and stumble over the other two.
const SPECIAL_IN_YAML = /^(?:\d{4}-\d\d?-\d\d?(?:$|[Tt ])|=$|<<$)/;

/** The quotes that a written scalar starts with. */
export function quoteOf(written: string): string {
  return /^(?:"""(?=.*""")|'''(?=.*''')|["'`])/s.exec(written)?.[0] ?? "";
}

/** A value as it follows a key: the first of the ways to write it that the format's own reader reads back. */
export function spell(draft: Draft, piece: Piece, spot: Spot): string {
  const { value, spelling, written, hasComments } = piece;
  const fits = (text: string | undefined) => text !== undefined && readsAs(draft, text, value, spot);
  if (fits(written?.trim())) return written!.trim();
  if (hasComments) throw new RefusedEdit("the comments inside the value cannot be kept in its new place");
  const candidates = typeof value === "string" ? textSpellings(draft.format, value, spot) : [];
  const chosen = [spelling, ...candidates].find(fits);
  if (chosen !== undefined) return chosen;
  return Array.isArray(value) || isDict(value) ? inBrackets(draft, value, spot) : asWritersDo(draft.format, value);
}

/** A key as it is written, in the given quotes if it can have them. */
export function spellKey(draft: Draft, key: string, quote = ""): string {
  const { format } = draft;
  if (format === "env" || format === "ini") return key;
  if (format === "toml" && quote === "" && /^[\w-]+$/.test(key)) return key;
  // The keys of workflows and matrices are plain words to their readers, whatever YAML 1.1 makes of them as values.
  if (format === "yaml" && quote === "" && /^(?:on|y|n)$/.test(key)) return key;
  if (format === "toml")
    return quote === "'" && !key.includes("'") && visible(key) === key ? `'${key}'` : quotedText(key);
  return spell(draft, { value: key }, { quote, inBrackets: true });
}

function textSpellings(format: DocumentFormat, text: string, { quote = "", old = "" }: Spot): string[] {
  const isPrintable = visible(text) === text;
  const inQuotes = (mark: string) => mark + text + mark;
  if (format === "json" || format === "jsonc") return [];
  if (format === "yaml") {
    if (!isPrintable || quote === '"') return [quotedText(text)];
    if (quote === "'") return [`'${text.replaceAll("'", "''")}'`];
    return SPECIAL_IN_YAML.test(text) && !SPECIAL_IN_YAML.test(old) ? [quotedText(text)] : [text, quotedText(text)];
  }
  if (format === "toml") {
    if (visible(text.replace(/[\n\t]/g, "")) !== text.replace(/[\n\t]/g, "")) return [];
    return [quote.length === 3 && text.includes("\n") ? `${quote}\n${text}${quote}` : inQuotes(quote)];
  }
  if (format === "ini") return [quote, "", '"', "'"].map(inQuotes);
  // Shells and other readers of .env differ on backslashes, and expand a $ outside single quotes.
  const literal = text.replace(/\$\{[\w:-]+[^\s"'`\\$}]*\}/g, "");
  const canHold = (mark: string) =>
    mark === ""
      ? (literal.match(/[^\w./:@,+=%?*^[\]\xa1-\uffff-]/g) ?? []).every((one) => old.includes(one))
      : mark !== '"' || !/["`\\$]/.test(literal);
  return [quote, '"', "'"].filter(canHold).map(inQuotes);
}

function readsAs(draft: Draft, spelling: string, value: unknown, { inBrackets }: Spot): boolean {
  const { format } = draft;
  const isJson = format === "json" || format === "jsonc";
  const isFlow = isJson || (format === "yaml" && inBrackets);
  const separator = format === "yaml" ? ": " : format === "env" ? "=" : " = ";
  const text = isFlow
    ? `{"k": ${spelling.replaceAll("\n", "\n ")}, "z": "z"}`
    : `k${separator}${spelling}\nz${separator}"z"\n`;
  // What is plain in one version of YAML and not in the other would be misread by half of the programs.
  const versions = format === "yaml" && typeof value === "string" ? (["1.1", "1.2"] as const) : [draft.options.yaml];
  return versions.every((yaml) => {
    const read = draft.read(text, { ...(yaml && { yaml }), expects: undefined, tolerant: false });
    return (isJson || read.findings.length === 0) && firstDifference({ k: value, z: "z" }, read.value) === undefined;
  });
}

function inBrackets(draft: Draft, value: unknown[] | Record<string, unknown>, { quote }: Spot): string {
  const inner = (member: unknown) => spell(draft, { value: member }, { quote, inBrackets: true });
  if (Array.isArray(value)) return `[${value.map(inner).join(", ")}]`;
  const separator = draft.format === "toml" ? " = " : ": ";
  const members = orderedEntries(value).map(([key, member]) => spellKey(draft, key) + separator + inner(member));
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}

function asWritersDo(format: DocumentFormat, value: unknown): string {
  try {
    if (format === "json" || format === "jsonc") return writeDocument(value, "json").trimEnd();
    return writeDocument({ value }, format).replace(/^value *[:=] ?|\n$/g, "");
  } catch (error) {
    throw new RefusedEdit(causeOf(error).replace(/^(?:the )?value/, "the value"));
  }
}
