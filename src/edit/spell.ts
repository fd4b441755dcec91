import { isDict } from "../base/dict.js";
import { causeOf } from "../base/system-error.js";
import { visible } from "../base/text.js";
import { envQuotesFor } from "../formats/env/env-writer.js";
import { definitionOf, type FormatLayout } from "../formats/formats.js";
import type { DictEntry, Node } from "../formats/tree/node.js";
import { writeDocument } from "../formats/write-document.js";
import { quotedText } from "../formats/write/members.js";
import { plainValue } from "../formats/yaml/plain-value.js";
import { firstDifference, RefusedEdit } from "./change.js";
import { type EditDraft, type NewValue, partsOf } from "./draft.js";

/** Where a value is going to stand. */
export interface Spot {
  /** The quotes to use if they can hold it; the empty text for none. */
  quote?: string | undefined;
  inBrackets?: boolean;
  /** The value that it replaces, as it is written. If that was a date, a text may be one too. */
  old?: string;
}

// Other readers of YAML make a date, a number in base 60 and a symbol of the first three, and stumble over the others.
const SPECIAL_IN_YAML = /^(?:\d{4}-\d\d?-\d\d?(?:$|[Tt ])|[-+]?\d[\d_]*(?::[0-5]?\d)+(?:\.\d*)?$|:|=$|<<$)/;
// One word to a shell, in which it would run and expand nothing.
const HARMLESS_JSON = /^[[{](?:"[^"\\$`#\n\r]*"|[\w.,:+[\]{}-])*[\]}]$/;
const FOR_A_SHELL = /^(?:#!|[ \t]*export\s)/m;
// Files of Python's tools, and the values below their keys that only its configparser reads.
const CONFIGPARSER_NAME =
  /(?:^|[\\/])\.?(?:setup|tox|pytest|mypy|alembic|ansible|flake8|pylintrc|coveragerc|pip)(?:\.\w+)?$/;
const CONTINUED_VALUE = /^[\w.-]+ *[=:] *\n[ \t]+[^\s#;]/m;
// Readers of TOML 1.0 refuse a time without seconds.
const TOML_DATE = /^\d{4}-\d\d-\d\d$|^(?:\d{4}-\d\d-\d\d.)?\d\d:\d\d:\d\d/;

/** The ways to write a text that mean a text to the format's other readers too, the best first. */
const TEXT_SPELLINGS: Record<FormatLayout, (text: string, spot: Spot, piece: NewValue, draft: EditDraft) => string[]> =
  {
    brackets: () => [],
    indentation(text, { quote, inBrackets, old = "" }) {
      if (visible(text) !== text || quote === '"') return [quotedText(text)];
      if (quote === "'") return [`'${text.replaceAll("'", "''")}'`];
      // In brackets, PyYAML ends a word at a `?`, and starts none with a `:`.
      if (inBrackets && /\?|^:/.test(text)) return [quotedText(text)];
      return SPECIAL_IN_YAML.test(text) && !SPECIAL_IN_YAML.test(old) ? [quotedText(text)] : [text, quotedText(text)];
    },
    tables(text, { quote, old = "" }) {
      const withoutBreaks = text.replace(/[\n\t]/g, "");
      if (visible(withoutBreaks) !== withoutBreaks) return [];
      if (!quote) return /^\d+[-:]\d/.test(old) && TOML_DATE.test(text) ? [text] : [];
      return [quote.length === 3 && text.includes("\n") ? `${quote}\n${text}${quote}` : quote + text + quote];
    },
    sections: (text, { quote = "" }) => [quote, "", '"', "'"].map((mark) => mark + text + mark),
    flat(text, { quote }, { hasPlaceholders }, draft) {
      const marks = envQuotesFor(text, hasPlaceholders);
      const wanted = /[$\\]/.test(text) && !hasPlaceholders ? ["'"] : [quote, "", '"'];
      const mark = [...wanted, ...marks].find((one) => marks.includes(one!));
      if (mark !== undefined) return [mark + text + mark];
      if (hasPlaceholders)
        throw new RefusedEdit("no quotes leave both the placeholders and the rest of the value as they are");
      // A shell cannot be served. Where nothing says that one reads the file, JSON is written for the others.
      return HARMLESS_JSON.test(text) && !FOR_A_SHELL.test(draft.text) ? [text] : [];
    },
  };

/** The quotes that a written scalar starts with. */
export function quoteOf(written: string): string {
  return /^(?:"""(?=.*""")|'''(?=.*''')|["'`])/s.exec(written)?.[0] ?? "";
}

/** A value as it follows a key: the first of the ways to write it that the format's own reader reads back. */
export function spell(draft: EditDraft, piece: NewValue, spot: Spot): string {
  const { value, spelling, written, hasComments } = piece;
  const fits = (text: string | undefined) => text !== undefined && readsAs(draft, text, value, spot);
  if (fits(written?.trim())) return written!.trim();
  refuseLostComments(hasComments);
  if (Array.isArray(value) || isDict(value)) return inBrackets(draft, piece, spot);
  const candidates = typeof value === "string" ? TEXT_SPELLINGS[draft.layout](value, spot, piece, draft) : [];
  const spelt = [spelling?.(value, []), ...candidates].find(fits) ?? asWriterDoes(draft, value);
  if (draft.layout === "sections" && typeof value === "string" && !spot.quote) refuseQuotes(draft, value, spelt);
  return spelt;
}

/** PHP and git drop the quotes around a value of INI, while configparser keeps them. */
function refuseQuotes(draft: EditDraft, value: string, spelt: string): void {
  const quotesIn = (text: string) => text.replace(/[^"']/g, "");
  if (quotesIn(spelt) === quotesIn(value)) return;
  if (CONFIGPARSER_NAME.test(draft.options.file) || CONTINUED_VALUE.test(draft.text))
    throw new RefusedEdit("the value needs quotes, which configparser would take for a part of it");
}

/** Throws if a value that is to be written anew has comments inside it. */
export function refuseLostComments(hasComments: boolean | undefined): void {
  if (hasComments) throw new RefusedEdit("the comments inside the value cannot be kept in its new place");
}

/** A key as it is written, in the given quotes if it can have them. */
export function spellKey(draft: EditDraft, key: string, quote = ""): string {
  const { layout, options } = draft;
  if (layout === "flat" || layout === "sections") return key;
  if (layout === "tables") {
    if (quote === "" && /^[\w-]+$/.test(key)) return key;
    return quote === "'" && !key.includes("'") && visible(key) === key ? `'${key}'` : quotedText(key);
  }
  // The keys of workflows and matrices are plain words to their readers, unless those are known to read YAML 1.1.
  if (layout === "indentation" && quote === "" && options.yaml !== "1.1" && /^(?:on|y|n)$/.test(key)) return key;
  return spell(draft, { value: key }, { quote, inBrackets: true });
}

function readsAs(draft: EditDraft, spelling: string, value: unknown, { inBrackets }: Spot): boolean {
  const isJson = draft.layout === "brackets";
  const isYaml = draft.layout === "indentation";
  const { separator } = definitionOf(draft.format);
  const text =
    isJson || (isYaml && inBrackets)
      ? `{"k": ${spelling.replaceAll("\n", "\n ")}, "z": "z"}`
      : `k${separator}${spelling}\nz${separator}"z"\n`;
  // What is plain in one version of YAML and not in the other would be misread by half of the programs.
  const versions = isYaml && typeof value === "string" ? (["1.1", "1.2"] as const) : [draft.options.yaml];
  return versions.every((yaml) => {
    const read = draft.read(text, { ...(yaml && { yaml }), expects: undefined, tolerant: false });
    return (isJson || read.findings.length === 0) && firstDifference({ k: value, z: "z" }, read.value) === undefined;
  });
}

function inBrackets(draft: EditDraft, piece: NewValue, { quote }: Spot): string {
  const { separator } = definitionOf(draft.format);
  const members = partsOf(piece).map(([step, part]) => {
    const key = typeof step === "string" ? spellKey(draft, step) + separator : "";
    return key + spell(draft, part, { quote, inBrackets: true });
  });
  if (Array.isArray(piece.value)) return `[${members.join(", ")}]`;
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}

function asWriterDoes({ format, layout }: EditDraft, value: unknown): string {
  try {
    if (layout === "brackets") return writeDocument(value, format).trimEnd();
    return writeDocument({ value }, format).replace(/^value *[:=] ?|\n$/g, "");
  } catch (error) {
    throw new RefusedEdit(causeOf(error).replace(/^(?:the )?value/, "the value"));
  }
}

const FIRST_INDENT = /^([ \t]*)(?![\s#-]).*[:{[][ \t]*\n(?:[ \t]*(?:#.*)?\n)*\1([ \t]+)[^\s#]/m;

/** The quotes of the last text among some values that could as well have had none, if there is one. */
export function quoteAmong({ text, layout }: EditDraft, nodes: readonly Node[]): string | undefined {
  const isFree = (value: string) =>
    layout !== "indentation" || (/^[\w/][\w ./@-]*$/.test(value) && plainValue(value, true) === value);
  const last = nodes.findLast((node) => node.kind === "scalar" && typeof node.value === "string" && isFree(node.value));
  return last && quoteOf(text.slice(last.start, last.end)).slice(0, 1);
}

/** The quotes that all of some keys have. */
export function quoteOfKeys({ text }: EditDraft, entries: readonly DictEntry[]): string {
  const quotes = new Set(entries.map(({ start }) => quoteOf(text[start] ?? "")));
  return quotes.size === 1 ? [...quotes][0]! : "";
}

/**
 * Gives the function that says what to put between a key of some width and its value: what the last of its neighbours
 * has, with as many spaces as line it up if they are all lined up.
 */
export function separatorAmong(
  { text, lines }: EditDraft,
  entries: readonly DictEntry[],
): (width: number) => string | undefined {
  const gaps = entries.flatMap(({ end, node }) => {
    const gap =
      node.end > node.start && node.start - end < 80 && /^([ \t]*)([:=])([ \t]*)$/.exec(text.slice(end, node.start));
    return gap ? [{ end, before: gap[1]!, mark: gap[2]!, after: gap[3]! }] : [];
  });
  const last = gaps.at(-1);
  if (last === undefined) return () => undefined;
  const columnOf = ({ end, before, after }: typeof last) => lines.lead(end).length + before.length + after.length;
  const isPadded = gaps.some(({ before, after }) => before.length > 1 || after.length > 1);
  const [before, after] = [last.before.slice(0, 1), last.after.slice(0, 1)];
  if (!isPadded || gaps.length < 2 || gaps.some((gap) => columnOf(gap) !== columnOf(last)))
    return () => before + last.mark + after;
  const isPaddedBefore = gaps.some((gap) => gap.before.length > 1);
  return (width) => {
    const padding = " ".repeat(Math.max(columnOf(last) - width - before.length - after.length, 0));
    return isPaddedBefore ? padding + before + last.mark + after : before + last.mark + after + padding;
  };
}

/** One level of indentation, as the first line has it that is indented below a key or a bracket. */
export function indentUnit(draft: EditDraft): string {
  return draft.remember(indentUnit, () => FIRST_INDENT.exec(draft.text)?.[2] ?? "  ");
}
