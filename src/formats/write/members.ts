import { type Dict, isDict, orderedKeys } from "../../base/dict.js";
import { formatPath, type Path } from "../../base/path.js";
import { MAX_EXACT } from "../../base/precision.js";
import { visible } from "../../base/text.js";

/** What to write beside a key or an item. */
export interface MemberNote {
  /** Any text; it goes above the key. */
  comment?: string;
  /** The key and its value are written as a comment. */
  commentedOut?: boolean;
  /** The topic of the key. A heading stands above the first of the siblings that follow each other with one. */
  group?: string | undefined;
  /** How to write a scalar, where that says more than its value: `3.0`, `0644`, a date of TOML. */
  spelling?: string | undefined;
  /** A `${NAME}` in the text is a placeholder, which the quotes of a `.env` file must leave one. */
  hasPlaceholders?: boolean | undefined;
  /** In a `.env` file, a `$` beside a `'` is written for Node and dotenv, under a comment that says so. */
  prefersNode?: boolean;
  /** Another program's tag, in YAML. */
  tag?: string | undefined;
}

/** Gives the note of a path, if it has one. */
export type Notes = (path: Path) => MemberNote | undefined;

/** A value to be written, with its place and its note. */
export interface Member extends MemberNote {
  /** The last step of the path. */
  key: string;
  path: Path;
  value: unknown;
  heading?: string | undefined;
}

/** How a format is written. */
export interface Writer {
  lines(root: Member, notes: Notes | undefined): string[];
  /** The top of a file must be a dict. */
  needsDict?: boolean;
  /** Says why another reader would get a whole text wrong, if it would. */
  misreading?: (text: string) => string | undefined;
}

/** Tells whether a value is a list or a dict. */
export function hasMembers(value: unknown): value is unknown[] | Dict {
  return Array.isArray(value) || isDict(value);
}

/** The top of a value, as a member. */
export function rootMember(value: unknown, notes: Notes | undefined): Member {
  return { comment: notes?.([])?.comment, key: "", path: [], value: dateAsText(value) };
}

/** The items of a list, or the entries of a dict in written order. A key whose value is `undefined` is absent. */
export function membersOf({ value, path }: Member, notes: Notes | undefined): Member[] {
  const steps = Array.isArray(value) ? [...value.keys()] : orderedKeys(value as Dict);
  return steps
    .filter((step) => typeof step === "number" || (value as Dict)[step] !== undefined)
    .map((step) => {
      const at = [...path, step];
      return { ...notes?.(at), key: String(step), path: at, value: dateAsText((value as Dict)[step]) };
    });
}

/** Gives a heading to each member whose group is not that of the one before it. */
export function withHeadings(members: Member[]): Member[] {
  members.forEach((member, index) => {
    if (member.group !== members[index - 1]?.group) member.heading = member.group ?? "Other";
  });
  return members;
}

/** Tells whether a member is written as a value, not as a comment. */
export function isLive(member: Member): boolean {
  return !member.commentedOut;
}

/** Thrown for a value that a format has no way to write. */
export class WriteError extends Error {
  constructor(
    readonly path: Path,
    readonly reason: string,
  ) {
    super(`${formatPath(path) || "the value"} cannot be written: ${reason}`);
  }
}

/** The error for a value that a format has no way to write. `what` says its kind; it is never quoted. */
export function cannotHold(format: string, { path, value }: Member, what = kindOf(value)): Error {
  return new WriteError(path, `${format} cannot hold ${what}`);
}

function dateAsText(value: unknown): unknown {
  return value instanceof Date && !Number.isNaN(value.getTime()) ? value.toISOString() : value;
}

function kindOf(value: unknown): string {
  if (value === null || value === undefined || typeof value === "number") return String(value);
  return `a ${Object.prototype.toString.call(value).slice(8, -1)}`;
}

/** The lines of a member under its comment, themselves as a comment if it is commented out. `mark` starts a comment. */
export function annotate({ comment, commentedOut, heading }: Member, lines: string[], mark: string): string[] {
  const above = comment?.trim() ? comment.trimEnd().split(/\r\n|[\n\r\x85\u2028\u2029]/) : [];
  const asComment = (line: string) => (line === "" ? mark : `${mark} ${line}`);
  return [
    ...(heading === undefined ? [] : [asComment(`--- ${printable(heading)} ---`), ""]),
    ...above.map((line) => asComment(printable(line).trimEnd())),
    ...(commentedOut ? lines.map(asComment) : lines),
  ];
}

/** Joins the lines of sibling members. An empty line sets off each that has a comment, or that `standsApart`. */
export function joinMembers(
  members: Member[],
  linesOf: (member: Member) => string[],
  standsApart?: (member: Member) => boolean,
): string[] {
  return withHeadings(members).flatMap((member, index) => {
    const isApart = index > 0 && (member.comment?.trim() || member.heading !== undefined || standsApart?.(member));
    return isApart ? ["", ...linesOf(member)] : linesOf(member);
  });
}

/** Indents lines by two spaces. */
export function indented(lines: string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

function printable(line: string): string {
  return visible(line.replaceAll("\t", "  ")).replace(/[\ud800-\udfff\ufffe\uffff]/gu, "\ufffd");
}

/** A text in double quotes that JSON, YAML and TOML read alike, and that a terminal shows as it is. */
export function quotedText(text: string): string {
  return visible(JSON.stringify(text)).replaceAll("\ufffe", "\\ufffe").replaceAll("\uffff", "\\uffff");
}

/** A finite number in decimal. One beyond 2^53 gets an exponent, so that it is not taken for an exact integer. */
function decimal(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  return Math.abs(value) > MAX_EXACT ? value.toExponential() : String(value);
}

/** A bool, a finite number or a `bigint`, which every format writes alike; `undefined` for any other value. */
export function commonLiteral(value: unknown): string | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? decimal(value) : undefined;
  return typeof value === "boolean" || typeof value === "bigint" ? String(value) : undefined;
}
