import { fixStack } from "../../fix/fix-stack.js";
import { fixesOf } from "../../fix/fixes.js";
import type { Splice } from "../../edit/splice.js";
import { type Diagnostic, diagnosticOf, type Subject } from "../check/subject.js";

/** An edit of one file. */
export interface QuickFix {
  title: string;
  splices: Splice[];
  isCertain: boolean;
  /** What it mends, if that is one issue. */
  diagnostic?: Diagnostic;
}

// Each fix is tried by reading the file again, and an editor asks at every move of the caret.
const MAX_FIXES = 20;

/** The fixes for the issues on some lines of a file, which is the subject or one of its layers. Lines count from 1. */
export function quickFixes({ report }: Subject, file: string, firstLine: number, lastLine: number): QuickFix[] {
  if (report === undefined) return [];
  const issues = report.issues
    .toArray()
    .filter(({ file: its, line = 1, endLine = line }) => its === file && line <= lastLine && endLine >= firstLine)
    .sort((a, b) => Number(a.code === "missing") - Number(b.code === "missing"));
  return [...fixesOf(report, issues.slice(0, MAX_FIXES))].flatMap(([issue, fix]) => {
    const { title, splices, certain } = fix;
    return fix.file.name === file ? { title, splices, isCertain: certain, diagnostic: diagnosticOf(issue, file) } : [];
  });
}

/** What `check --fix` would do to the subject's file. */
export function fixAll({ file, report }: Subject): QuickFix | undefined {
  if (!report?.causes.size) return undefined;
  const splices = fixStack(report.stack, { ...report.given, only: file }).revisions.get(file)?.splices;
  return splices?.length ? { title: "Fix all that is certain", splices, isCertain: true } : undefined;
}
