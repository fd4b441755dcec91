import { formatPlace, isError, type Issue } from "../../base/issue.js";
import { visible } from "../../base/text.js";
import type { Frame } from "../../config/frames.js";
import { textWidth } from "../../docs/markdown/table.js";
import { type Output, type Paint, paintFor, type Terminal } from "../terminal.js";
import { formatSummary, type Reporter } from "./reporter.js";

const WIDTH = 100;
const LEAD = 40;
const GUTTER = 5;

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
  const indent = textWidth(shown(start));
  const marks = "^".repeat(Math.max(1, textWidth(shown(Math.min(frame.endColumn - 1 - offset, to))) - indent));
  const number = String(issue.line).padStart(GUTTER);
  return (
    `${head}${paint("dim", `${number} |`)} ${shown(to)}${frame.text.length > to ? "…" : ""}\n` +
    `${paint("dim", `${" ".repeat(number.length)} |`)} ${" ".repeat(indent)}${paint(colour, marks)}${hint && ` ${hint}`}\n`
  );
}

const BAR_WIDTH = 20;
const MAX_NAME_LENGTH = 30;
const FIRST_AFTER_MILLISECONDS = 500;
const MILLISECONDS_BETWEEN_DRAWS = 100;

/** One line on a terminal that says how far a file has been read. Short work shows none. */
export class ProgressBar {
  private nextDraw = Date.now() + FIRST_AFTER_MILLISECONDS;
  private isDrawn = false;

  constructor(
    private readonly output: Output,
    private readonly name: string,
  ) {}

  update(done: number, total: number | undefined): void {
    if (!this.output.isTerminal || Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + MILLISECONDS_BETWEEN_DRAWS;
    this.isDrawn = true;
    const name = visible(this.name);
    const label = name.length > MAX_NAME_LENGTH ? `…${name.slice(1 - MAX_NAME_LENGTH)}` : name;
    this.output.write(`\r${label} ${total ? bar(Math.min(done / total, 1)) : ""}${Math.round(done / 1e6)} MB\x1b[K`);
  }

  erase(): void {
    if (this.isDrawn) this.output.write("\r\x1b[K");
  }
}

function bar(share: number): string {
  return `[${"#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-")}] ${Math.floor(share * 100)}% `;
}
