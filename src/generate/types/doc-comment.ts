import { visible } from "../../base/text.js";
import { writeJson } from "../../formats/json/write-json.js";
import { equal } from "../../rules/equal.js";
import type { Rule } from "../../rules/rule.js";
import type { Concealment } from "../concealment.js";

/** The lines of a JSDoc comment. No text can end it, or start a tag of its own. */
export function docComment(texts: readonly (string | undefined)[], tags: readonly [string, string][] = []): string[] {
  const paragraphs = texts.flatMap((text) => (text?.trim() ? [linesOf(text)] : []));
  const tagLines = tags.flatMap(([name, text]) => `@${name} ${linesOf(text).join("\n")}`.trimEnd().split("\n"));
  const lines = [
    ...paragraphs.flatMap((paragraph, index) => (index > 0 ? ["", ...paragraph] : paragraph)),
    ...tagLines,
  ];
  if (lines.length < 2) return lines.map((line) => `/** ${line} */`);
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

/** The JSDoc comment of a key. */
export function ruleComment(rule: Rule, concealment: Concealment): string[] {
  const { comment, deprecated } = rule;
  const tags: [string, string][] = [];
  for (const key of ["default", "example"] as const) {
    const value = rule[key];
    if (value !== undefined && equal(concealment.usable(rule, key), value)) tags.push([key, writeJson(value, 0)]);
  }
  if (deprecated) tags.push(["deprecated", deprecated === true ? "" : deprecated]);
  return docComment([comment], tags);
}

function linesOf(text: string): string[] {
  const safe = text.replaceAll("*/", "*\\/").replace(/(?<=^|[\s*/])@/g, "\\@");
  return safe
    .trim()
    .split(/\r\n?|\n/)
    .map(visible);
}
