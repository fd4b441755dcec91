import { isError, type Issue } from "../../base/issue.js";
import { formatPath, startsWith } from "../../base/path.js";
import { variablesOf } from "../../config/variables/variables.js";
import type { Rule } from "../../rules/rule.js";
import type { Slot } from "./outline.js";

/** Says what keeps a starter file from passing: each blank, and each other error that loading it gives. */
export function formatGaps(root: Rule, blanks: readonly Slot[], issues: readonly Issue[], isEnv: boolean): string[] {
  const named = blanks.map(({ path }) => {
    const variable = variablesOf(root).nameOf(path, isEnv);
    const name = formatPath(path);
    return variable === undefined || variable === name ? name : `${name} (${variable})`;
  });
  // A block is missing, or fits no alternative, as long as a key inside is blank.
  const isExplained = ({ path, code }: Issue) =>
    blanks.some(
      (blank) => startsWith(path, blank.path) || (startsWith(blank.path, path) && /^(?:missing|any_of)$/.test(code)),
    );
  return [...named, ...issues.filter((issue) => isError(issue) && !isExplained(issue)).map(({ message }) => message)];
}
