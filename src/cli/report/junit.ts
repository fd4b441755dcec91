import { formatIssue, isError } from "../../base/issue.js";
import { formatPath } from "../../base/path.js";
import { visible } from "../../base/text.js";
import type { Output, Terminal } from "../terminal.js";
import { type CiIssue, collectCiIssues } from "./ci-issues.js";
import type { Reporter } from "./reporter.js";

interface TestCase {
  name: string;
  /** The element inside it, if it is no plain pass. */
  outcome?: "failure" | "error" | "system-out";
  message?: string;
  type?: string;
  text?: string;
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** JUnit XML: a suite for each file, with a case for each issue, or one that passes. */
export function junit(output: Output, env: Terminal["env"]): Reporter {
  const { entries, files, checked, issues } = collectCiIssues(env);
  const failures: TestCase[] = [];
  return {
    checked,
    issues,
    failed(reason) {
      const name = `could not be checked${failures.length === 0 ? "" : ` (${failures.length + 1})`}`;
      failures.push({ name, outcome: "error", message: reason, text: reason });
    },
    finish({ strict }) {
      const byFile = new Map([...files].map((file) => [file, [] as TestCase[]]));
      for (const entry of entries) byFile.get(entry.file)?.push(caseOf(entry, strict));
      for (const cases of byFile.values()) if (cases.length === 0) cases.push({ name: "no issues" });
      const suites = [...byFile].map(([file, cases]) => suite(file, cases, file));
      if (failures.length > 0) suites.push(suite("specdir", failures));
      const top = attributes({ name: "specdir", ...countsOf([...byFile.values(), failures].flat()) });
      output.write(`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${top}>\n${suites.join("")}</testsuites>\n`);
    },
  };
}

/** Cases of one name are shown as one, so that a repeat gets a number. */
function caseOf({ issue, file, text, ordinal }: CiIssue, strict: boolean): TestCase {
  const path = formatPath(issue.path);
  const name = `${path && `${path}: `}${issue.code}${ordinal === 1 ? "" : ` (${ordinal})`}`;
  const line = formatIssue(issue.file === undefined ? issue : { ...issue, file });
  if (!strict && !isError(issue)) return { name, outcome: "system-out", text: line };
  return { name, outcome: "failure", message: text, type: issue.code, text: line };
}

function suite(name: string, cases: readonly TestCase[], file?: string): string {
  const lines = cases.map(({ name: title, outcome, message, type, text = "" }) => {
    const start = `    <testcase${attributes({ classname: name, name: title, file })}`;
    if (outcome === undefined) return `${start}/>\n`;
    return `${start}>\n      <${outcome}${attributes({ message, type })}>${escaped(text)}</${outcome}>\n    </testcase>\n`;
  });
  return `  <testsuite${attributes({ name, ...countsOf(cases) })}>\n${lines.join("")}  </testsuite>\n`;
}

function countsOf(cases: readonly TestCase[]) {
  const count = (wanted: TestCase["outcome"]) => cases.filter(({ outcome }) => outcome === wanted).length;
  return { tests: cases.length, failures: count("failure"), errors: count("error") };
}

function attributes(values: Record<string, string | number | undefined>): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => ` ${name}="${escaped(String(value))}"`).join("");
}

/** XML has no way to write most control characters, half of a surrogate pair, U+FFFE or U+FFFF. */
function escaped(text: string): string {
  return visible(text)
    .replace(/[\ud800-\udfff\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => ENTITIES[character] as string);
}
