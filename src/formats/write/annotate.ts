import { visible } from "../../base/text.js";
import { type Member, withHeadings } from "./members.js";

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
