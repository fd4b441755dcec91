import { clearGuess } from "../base/clear-guess.js";
import type { Finding } from "../base/finding.js";
import { type File, type Source, writtenPath } from "../config/layers/layer.js";
import { valueAt } from "../edit/change.js";
import type { FileFinding } from "../formats/document.js";
import { written } from "../formats/tree/node.js";
import { literal } from "../rules/describe.js";
import type { Rule } from "../rules/rule.js";
import { accepts } from "../rules/types/value-type.js";
import type { FixProposal } from "./fix.js";

/** The only way to write a number that every format reads alike. `007` may be octal, or a code. */
export const PLAIN_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** Mends a scalar that means the right thing in the wrong spelling, or nearly spells an allowed text. */
export function mendValue(
  finding: Finding,
  rules: readonly Rule[],
  source: Source,
  name: string | undefined,
): FixProposal | undefined {
  const { document } = source.layer.file as File;
  const whole = writtenPath(source);
  const found = document.find(whole);
  const node = written(found.node);
  const { value: old } = source;
  if (node.kind !== "scalar" || node.tag !== undefined || typeof old === "object") return undefined;
  const path = whole.slice(0, found.depth);
  const isItem =
    found.depth < whole.length || (source.entry.name !== undefined && source.path.length > source.entry.path.length);
  const items = isItem && document.untyped ? String(node.value).split(/(\s*[,\n]\s*)/) : undefined;
  // What a placeholder gave is not in the file.
  const inFile = document.untyped ? node.value : valueAt(document.value, path);
  const isWritten = items ? items.includes(old as string) : !isItem && inFile === old;
  if (!isWritten) return undefined;

  const allowed = finding.allowed ?? rules.flatMap(({ values }) => values ?? []);
  const text = typeof old === "string" ? old : document.text.slice(node.start, node.end);
  const passes = (value: unknown) => finding.allowed?.includes(value) || rules.some((rule) => takes(rule, value));
  // Whoever wrote false meant "off", and a text counts as true.
  const asText = /^false$/i.test(text) && !allowed.includes(text) ? [] : [text];
  const meanings = document.untyped || passes(old) ? [] : typeof old === "string" ? meaningsOf(old, node.bare) : asText;
  const inOtherCase = allowed.filter((one) => typeof one === "string" && fold(one) === fold(text));
  const certain = meanings.find(passes) ?? (new Set(inOtherCase).size === 1 ? inOtherCase[0] : undefined);
  const meant = certain ?? (typeof old === "string" ? clearGuess(old, allowed) : undefined);
  if (meant === undefined || meant === old) return undefined;

  const isFloat = rules.some(({ types }) => types.some((type) => type.name === "float"));
  const spelling = typeof meant === "number" && (isFloat || !Number.isInteger(meant)) ? text : undefined;
  const value = items ? items.map((item) => (item === old ? meant : item)).join("") : meant;
  return {
    sort: certain === undefined ? "guess" : "spelling",
    title: name === undefined ? "Correct the spelling of a secret" : `Write ${name} as ${spelling ?? literal(meant)}`,
    changes: [{ kind: "set", path, value, spelling: () => spelling, atAnchor: true }],
    touchesSecret: name === undefined,
  };
}

/** Puts in quotes a single word that can mean two things, such as `#336699`. */
export function quoteText(
  { document, options }: File,
  { path, range }: FileFinding,
  name: string,
): FixProposal | undefined {
  const value = document.text.slice(range.start, range.end);
  if (path === undefined || /\s/.test(value) || valueAt(document.value, path) !== value) return undefined;
  if (!document.untyped && !options.expects?.(path, "text")) return undefined;
  return {
    sort: "guess",
    title: `Put ${name} in quotes`,
    changes: [{ kind: "set", path, value }],
    touchesSecret: true,
  };
}

/** A bare number for a type with units, or a text for a type of the program's, could mean something else. */
function takes({ types, values }: Rule, value: unknown): boolean {
  const isType = types.some((type) => !type.registered && !type.format && type.name !== "any" && accepts(type, value));
  return values ? values.includes(value) : isType;
}

function meaningsOf(text: string, isBare: boolean): unknown[] {
  if (/^(?:true|yes|on)$/i.test(text) || (isBare && /^y$/i.test(text))) return [true];
  if (/^(?:false|no|off)$/i.test(text) || (isBare && /^n$/i.test(text))) return [false];
  return PLAIN_NUMBER.test(text) && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER ? [Number(text)] : [];
}

function fold(text: string): string {
  return text.normalize().toLowerCase();
}
