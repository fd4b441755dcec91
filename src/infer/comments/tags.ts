import type { DocumentFormat } from "../../formats/document.js";
import type { Remark } from "../samples/remarks.js";
import { type Owns, proseOf } from "./prose.js";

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
    return [[name.replaceAll('"', ""), description(text, lines.slice(index + 1, end), format)]];
  });
}

/** What the block of comment lines above a key says about it. */
export function describe(lines: readonly string[], format: DocumentFormat, owns: Owns): Remark {
  let start = lines.findLastIndex(isMarked);
  while (start > 0 && isMarked(lines[start - 1] as string)) start--;
  if (start >= 0) {
    const [first = "", ...rest] = lines.slice(start).map((line) => line.replace(MARK, " "));
    return description(first.trim(), rest, format);
  }
  const end = lines.findIndex((line) => line.trim().startsWith("@") && NAMED.test(line));
  const own = end < 0 ? lines : lines.slice(0, end);
  return withTags(own, proseOf(withoutDirectives(own), format, owns));
}

/** A description whose first line is known to be prose. It may start with a type: `(int)`, `[array, nullable]`. */
function description(first: string, rest: readonly string[], format: DocumentFormat): Remark {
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
    : proseOf(lines, format, () => true, text);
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
