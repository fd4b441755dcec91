// How TypeScript spells unions, names and comments.
import { visible } from "../../base/text.js";
import { writeJson } from "../../formats/json/write-json.js";
import { equal } from "../../rules/deep-values.js";
import type { Rule } from "../../rules/rule.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";

/** The members of a union type, as TypeScript. With none, no value fits. */
export type Union = string[];

/** The type of a dict that nothing more is known of. */
export const ANY_DICT = "{ [key: string]: unknown }";

/** The type of a list that nothing more is known of. */
export const ANY_LIST = "unknown[]";

/** A union as TypeScript. */
export function unionText(union: Union): string {
  return distinct(union).join(" | ") || "never";
}

/** The type of a list of these. */
export function listType(items: Union): string {
  return `${operand(items)}[]`;
}

/** The lists or dicts that are in all of these unions. */
export function intersection(unions: Union[]): Union {
  if (unions.some((union) => union.length === 0)) return [];
  const telling = unions.filter((union) => !union.some((one) => [ANY_DICT, ANY_LIST, "unknown"].includes(one)));
  return telling.length > 1 ? [`(${telling.map(operand).join(" & ")})`] : (telling[0] ?? unions[0] ?? []);
}

function operand(union: Union): string {
  return distinct(union).length > 1 ? `(${unionText(union)})` : unionText(union);
}

function distinct(union: Union): Union {
  if (union.includes("unknown")) return ["unknown"];
  const all = [...new Set(union)];
  return [...all.filter((one) => one !== "null"), ...all.filter((one) => one === "null")];
}

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

// The words that cannot name a type, and the names that the generated file uses itself.
const RESERVED = `any bigint boolean never null number object string symbol undefined unknown void as await break case catch
  class const continue debugger default delete do else enum export extends false finally for function if implements import in
  infer instanceof interface intrinsic keyof let new package private protected public readonly return static super switch this
  throw true try typeof unique var while with yield specs Specs RegisteredTypes`;

/** Tells whether a key can be written without quotes. */
export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

/** Gives out the names of a file's types, each once. */
export class TypeNames {
  private readonly taken = new Set(RESERVED.split(/\s+/));

  /** The name itself if TypeScript allows it, or else one like it. */
  exactly(name: string): string {
    if (!isIdentifier(name) || this.taken.has(name)) return this.like(name);
    this.taken.add(name);
    return name;
  }

  /** `myfile.json_time` gives `MyfileJsonTime`, and the next that would gives `MyfileJsonTime2`. */
  like(name: string): string {
    // Which letters of other scripts may be in a name depends on the compiler's version; these are in all.
    const words = name.match(/[A-Za-z\dÀ-ÖØ-öø-žΑ-ΡΣ-Ωα-ωА-яぁ-んァ-ヶ一-龥가-힣]+/g) ?? [];
    const joined = words.map((word) => word.replace(/^[a-zà-þα-ωа-я]/, (first) => first.toUpperCase())).join("");
    const stem = /^\d|^$/.test(joined) ? `Spec${joined}` : joined;
    let free = stem;
    for (let count = 2; this.taken.has(free); count++) free = stem + (/\d$/.test(stem) ? "_" : "") + count;
    this.taken.add(free);
    return free;
  }
}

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
export function ruleComment(rule: Rule, specSecrets: SpecSecrets): string[] {
  const { comment, deprecated } = rule;
  const tags: [string, string][] = [];
  for (const key of ["default", "example"] as const) {
    const value = rule[key];
    if (value !== undefined && equal(specSecrets.usable(rule, key), value)) tags.push([key, writeJson(value, 0)]);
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
