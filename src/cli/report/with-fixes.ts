import type { Issue } from "../../base/issue.js";
import { fixesOf } from "../../config/fix/fixes.js";
import type { LayeredValue } from "../../config/layered-value.js";
import type { ReportedIssue } from "./reporter.js";

/** Gives each issue the edit that mends it, unless that would show a secret. */
export function withFixes(loaded: LayeredValue, issues: readonly Issue[]): ReportedIssue[] {
  // The value of a missing key is for a person to choose.
  const fixes = fixesOf(loaded, issues, ({ sort, touchesSecret }) => sort !== "addition" && !touchesSecret);
  return issues.map((issue) => {
    const fix = fixes.get(issue);
    if (fix === undefined || fix.showsSecret) return issue;
    const edits = fix.splices.map((splice) => ({ ...fix.file.document.spanOf(splice), text: splice.text }));
    return { ...issue, fix: { description: fix.title, certain: fix.certain, edits } };
  });
}
