import { formatPlace } from "../../base/format-issue.js";
import { isError, type Issue } from "../../base/issue.js";
import { visible } from "../../base/text.js";
import type { Frame } from "../../config/frames.js";
import type { Output, Terminal } from "../terminal.js";
import { type Paint, paintFor } from "./paint.js";
import type { Reporter } from "./reporter.js";
import { formatSummary } from "./summary.js";

const WIDTH = 100;
const LEAD = 40;
const GUTTER = 5;
// Not literals, since those with \p{…} cost milliseconds at every start.
const WIDE =
  "[\\u1100-\\u115f\\u2e80-\\ua4cf\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe30-\\ufe6f\\uff00-\\uff60\\uffe0-\\uffe6\\p{Emoji_Presentation}]";
const COMBINING = "\\p{Mn}";

/** The reporter for people. */
export function pretty(output: Output, env: Terminal["env"]): Reporter {
  const paint = paintFor(output, env);
  return {
    issues: (issues, frames) =>
      output.write(issues.map((issue) => `${prettyIssue(issue, frames?.get(issue), paint)}\n`).join("")),
    finish: (summary) => output.write(`${paint(summary.ok ? "green" : "red", formatSummary(summary))}\n`),
  };
}

/** An issue for a person: its place and message, the line that it is about, and its hint. */
function prettyIssue(issue: Issue, frame: Frame | undefined, paint: Paint): string {
  const place = formatPlace(issue);
  const colour = isError(issue) ? "red" : "yellow";
  const head = `${place && `${paint("bold", place)}: `}${paint(colour, issue.severity)}: ${visible(issue.message)}\n`;
  const hint = issue.hint === undefined ? "" : paint("cyan", visible(issue.hint));
  if (frame === undefined || frame.text.trim() === "")
    return hint === "" ? head : `${head}${" ".repeat(GUTTER)} hint: ${hint}\n`;

  const { offset = 0 } = frame;
  const start = (issue.column ?? 1) - 1 - offset;
  const from = frame.text.length > WIDTH && start > LEAD ? start - LEAD : 0;
  const to = from + WIDTH;
  const shown = (end: number) => (from > 0 ? "…" : "") + visible(frame.text.slice(from, end).replaceAll("\t", "  "));
  const indent = widthOf(shown(start));
  const marks = "^".repeat(Math.max(1, widthOf(shown(Math.min(frame.endColumn - 1 - offset, to))) - indent));
  const number = String(issue.line).padStart(GUTTER);
  return (
    `${head}${paint("dim", `${number} |`)} ${shown(to)}${frame.text.length > to ? "…" : ""}\n` +
    `${paint("dim", `${" ".repeat(number.length)} |`)} ${" ".repeat(indent)}${paint(colour, marks)}${hint && ` ${hint}`}\n`
  );
}

/** How many cells of a terminal a text takes. */
function widthOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  return [...text.replace(new RegExp(COMBINING, "gu"), "").replace(new RegExp(WIDE, "gu"), "  ")].length;
}
