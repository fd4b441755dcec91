import { visible } from "../../base/text.js";
import type { Output } from "../terminal.js";
import type { ReportedIssue, Reporter } from "./reporter.js";

/** One object with the counts and the issues. */
export function json(output: Output): Reporter {
  const all: (readonly ReportedIssue[])[] = [];
  return {
    showsFixes: true,
    issues: (issues) => all.push(issues),
    finish({ ok, files, errors, warnings }) {
      const counts = Object.entries({ ok, files, errors, warnings }).map(([key, value]) => `  "${key}": ${value},\n`);
      output.write(`{\n${counts.join("")}  "issues": ${jsonRows(all.flat(), "  ")}\n}\n`);
    },
  };
}

/** A JSON list with one item on each line, for a place that is indented by `margin`. */
export function jsonRows(items: readonly unknown[], margin: string): string {
  const rows = items.map((item) => `${margin}  ${visible(JSON.stringify(item))}`);
  return rows.length === 0 ? "[]" : `[\n${rows.join(",\n")}\n${margin}]`;
}
