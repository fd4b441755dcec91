import type { Issue } from "../../base/issue.js";
import { fixesOf } from "../../fix/fixes.js";
import type { LayeredValue } from "../../config/layered-value.js";
import { leavesParent } from "../../edit/change.js";
import type { ReportedIssue } from "./reporter.js";

// Each move between blocks reads the file again, and a file of records may have one in each.
const MAX_MOVES = 100;

/** Gives each issue the edit that mends it, unless that would show a secret. */
export function withFixes(loaded: LayeredValue, issues: readonly Issue[]): ReportedIssue[] {
  let moves = 0;
  const fixes = fixesOf(loaded, issues, ({ sort, touchesSecret, changes }) => {
    // The value of a missing key is for a person to choose.
    if (sort === "addition" || touchesSecret) return false;
    return !changes.some(leavesParent) || ++moves <= MAX_MOVES;
  });
  return issues.map((issue) => {
    const fix = fixes.get(issue);
    if (fix === undefined || fix.showsSecret) return issue;
    const edits = fix.splices.map((splice) => ({ ...fix.file.document.spanOf(splice), text: splice.text }));
    return { ...issue, fix: { description: fix.title, certain: fix.certain, edits } };
  });
}
