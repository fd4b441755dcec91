import { formatPlace, type Issue } from "../../base/issue.js";
import { visible } from "../../base/text.js";
import type { Output, Terminal } from "../terminal.js";
import { checkoutPaths, issueText } from "./ci-issues.js";
import { formatSummary, type Reporter } from "./reporter.js";

/** Workflow commands, which GitHub Actions shows beside the lines of a pull request. */
export function github(output: Output, env: Terminal["env"]): Reporter {
  const pathOf = checkoutPaths(env);
  const lines = (issue: Issue) =>
    issue.file === undefined ? annotation(issue) : annotationWithPlace({ ...issue, file: pathOf(issue.file) });
  return {
    issues: (issues) => output.write(issues.map(lines).join("")),
    finish: (summary) => output.write(`${formatSummary(summary)}\n`),
  };
}

/** The log shows only an annotation's text, and only ten errors of a step become annotations. */
function annotationWithPlace(issue: Issue): string {
  // The runner obeys an older form of command, ##[name], anywhere in a line.
  return `${annotation(issue)}  at ${formatPlace(issue).replaceAll("##[", "##\\[")}\n`;
}

function annotation(issue: Issue): string {
  const { file, line, column, code, severity } = issue;
  const properties = Object.entries({ file, line, col: column, title: `specdir ${code}` })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escaped(String(value)).replace(/[:,]/g, encodeURIComponent)}`);
  return `::${severity} ${properties.join(",")}::${escaped(issueText(issue))}\n`;
}

function escaped(text: string): string {
  return visible(text.replace(/[%\r\n]/g, encodeURIComponent));
}
