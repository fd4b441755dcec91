import type { DocumentFormat } from "../../formats/formats.js";
import type { Remark } from "../remarks.js";
import { announcesCode, type CommentedAssignment, splitCode } from "./split-code.js";

/** helm-docs' mark of a description. */
const MARK = /^\s*--(?:\s+(?![-\s]*$)|$)/;
/** A description that names its key: Bitnami's `@param a.b Text`, or helm-docs' `a.b -- Text`. */
const NAMED = /^\s*(?:@(?:param|extra)\s+(\S+)\s*|([\w"][^\s]*)\s+--\s+)(.*)$/;
const DEFAULT = /^\s*@default\s+(?:--\s*)?(.*)$/;
const OWN_SECTION = /^\s*@section\s+--\s*(.+)$/;
const SECTION = /^\s*(?:@section\s+(?!--)|\+docs:section=)(.+)$/;
/** A line for another tool. */
const DIRECTIVE =
  /^\s*(?:@(?:param|extra|skip|section\w*|default|schema|raw|ignored?|notationType|description\w+)\b|\+\w+:|!\/|:schema |(?:yaml-language-server|renovate|noqa|nosec|checkov|pragma|vim|cspell|trivy|gitleaks):|yamllint |prettier-ignore|-\*-|[<>] \S+ ###$)/;
const STATED_TYPES: Record<string, string> = {
  string: "str",
  str: "str",
  tpl: "str",
  int: "int",
  integer: "int",
  float: "float",
  number: "float",
  bool: "bool",
  boolean: "bool",
  list: "list",
  array: "list",
  object: "dict",
  map: "dict",
  dict: "dict",
};

/** A line that is only a rule, such as `-----`. */
export const RULE_LINE = /^\s*(?:[-=*#_~+/─━═] ?){3,}$/;
const ORNAMENT = /^\s*[-=*#~]{3,}\s|\s[-=*#~]{3,}$|\s#+$/g;
const REFERENCE = /^(?:ref|see|note|[A-Z]\w+)\.?: |^https?:/;
const LEADS_ON = /(?:[.:,]|\b(?:at|see|in|to|on|from|the|a|an|of|for|and|or|with|by))$/i;
/** A line this short was not ended by wrapping. */
const SHORT_LINE = 50;
const BULLET = /^(?:[-*+]|\d+[.)]) /;

/** Commented-out code in the comment above a key, with the prose that leads to it. */
export interface CommentedCode {
  assignment: CommentedAssignment | undefined;
  prose: string;
  /** Nothing stands between it and the key. */
  isLast: boolean;
  /** The prose is marked as the description of a key. */
  isMarked: boolean;
}

/** Tells whether the prose above some commented-out code is about the key below, and not about a key of that code. */
type IsAboutKey = (code: CommentedCode) => boolean;

/** Tells whether a line starts a description in helm-docs' way. */
export function isMarked(line: string): boolean {
  return MARK.test(line);
}

/** The heading that a line gives to the keys below it. */
export function sectionIn(line: string): string | undefined {
  return SECTION.exec(line)?.[1]?.trim();
}

/** The descriptions in a block of comment lines that name their keys, by the path as it is written there. */
export function namedDescriptions(lines: readonly string[], format: DocumentFormat): [string, Remark][] {
  return lines.flatMap((line, index) => {
    const [, param, dotted, text = ""] = NAMED.exec(line) ?? [];
    const name = param ?? dotted;
    if (name === undefined) return [];
    let end = index + 1;
    while (lines[end] && !NAMED.test(lines[end] as string) && !MARK.test(lines[end] as string)) end++;
    return [[name.replaceAll('"', ""), markedDescription(text, lines.slice(index + 1, end), format, () => true)]];
  });
}

/** What the block of comment lines above a key says about it. */
export function descriptionIn(lines: readonly string[], format: DocumentFormat, isAboutKey: IsAboutKey): Remark {
  let start = lines.findLastIndex(isMarked);
  while (start > 0 && isMarked(lines[start - 1] as string)) start--;
  if (start >= 0) {
    const [first = "", ...rest] = lines.slice(start).map((line) => line.replace(MARK, " "));
    return markedDescription(first.trim(), rest, format, isAboutKey);
  }
  const end = lines.findIndex((line) => line.trim().startsWith("@") && NAMED.test(line));
  const own = end < 0 ? lines : lines.slice(0, end);
  return withTags(own, proseOf(withoutDirectives(own), format, isAboutKey));
}

/** A description whose first line is known to be prose. It may start with a type: `(int)`, `[array, nullable]`. */
function markedDescription(
  first: string,
  rest: readonly string[],
  format: DocumentFormat,
  isAboutKey: IsAboutKey,
): Remark {
  const [stated = "", names = ""] = /^[([]([\w/, ]+(?::[^\]]*)?)[)\]](?:\s+|$)/.exec(first) ?? [];
  const words = names.toLowerCase().split(/[/, :]+/);
  const blankType = words
    .map((word) => (Object.hasOwn(STATED_TYPES, word) ? STATED_TYPES[word] : ""))
    .findLast(Boolean);
  const text = blankType || /^(?:nullable|default)$/.test(words[0] ?? "") ? first.slice(stated.length) : first;
  const isRaw = rest.some((line) => line.trim() === "@raw");
  const lines = withoutDirectives(rest);
  const prose = isRaw
    ? [text, ...lines.map((line) => line.replace(/^ /, ""))].join("\n").trim()
    : proseOf(lines, format, isAboutKey, text);
  // The tags of a commented-out key go with its description.
  if (text !== "" && prose === "") return {};
  return { ...withTags(rest, prose), ...(blankType && { blankType }) };
}

function withTags(lines: readonly string[], prose: string): Remark {
  const find = (tag: RegExp) => lines.map((line) => tag.exec(line)?.[1]?.trim()).find(Boolean);
  const [fallback, group] = [find(DEFAULT), find(OWN_SECTION)];
  const comment = [prose, fallback && `Default: ${fallback}`].filter(Boolean).join("\n");
  return { ...(comment && { comment }), ...(group && { group }) };
}

/** Leaves out directives, and what stands between two lines of `@schema`. */
function withoutDirectives(lines: readonly string[]): string[] {
  let isInside = false;
  return lines.filter((line) => {
    if (line.trim() === "@schema") isInside = !isInside;
    return !isInside && !DIRECTIVE.test(line);
  });
}

/** The prose among the lines of a comment, without commented-out code. `first` is a marked line before them. */
function proseOf(lines: readonly string[], format: DocumentFormat, isAboutKey: IsAboutKey, first?: string): string {
  const plain = lines.map((line) => (RULE_LINE.test(line) ? "" : line.replace(ORNAMENT, " ")));
  const runs = splitCode(plain, format, first);
  const isMarked = first !== undefined;
  let kept: string[] = [];
  for (const run of runs) {
    if (!run.isCode) {
      kept.push(...run.lines.map((line) => line.trim()));
      continue;
    }
    while (kept.at(-1) === "") kept.pop();
    const code = { assignment: run.assignment, prose: kept.join(" "), isLast: run === runs.at(-1), isMarked };
    kept = announcesCode(kept.at(-1), format) || isAboutKey(code) ? withoutLeadIn(kept) : [];
    if (run.lines.at(-1) === "") kept.push("");
  }
  return joinLines(kept, isMarked ? 0 : SHORT_LINE);
}

/** `For example:` makes no sense once the example is gone. */
function withoutLeadIn(lines: string[]): string[] {
  const last = lines.at(-1) ?? "";
  const rest = last.replace(/(?:^|[,(]? )(?:(?:for )?example|e\.?g\.?|or)[.:]*$/i, "");
  return [...lines.slice(0, -1), rest.replace(/:$/, "")];
}

/** Joins wrapped lines, and keeps paragraphs and lists apart. */
function joinLines(lines: readonly string[], shortLine: number): string {
  const joined = lines.reduce((text, line, index) => {
    const before = lines[index - 1];
    if (line === "" || text === "") return text + line;
    if (before === "") return `${text}\n\n${line}`;
    const mayBreak = !LEADS_ON.test(text);
    if (BULLET.test(line) || (mayBreak && REFERENCE.test(line))) return `${text}\n${line}`;
    // Two spaces make Markdown keep the break.
    const startsAnew = mayBreak && /^[A-Z][a-z]/.test(line) && (before?.length ?? 0) < shortLine;
    return text + (startsAnew ? "  \n" : " ") + line;
  }, "");
  return /[^\s\-=*#_~.]/.test(joined) ? joined : "";
}
