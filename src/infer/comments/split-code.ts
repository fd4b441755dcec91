import type { DocumentFormat } from "../../formats/document.js";
import { secretByName } from "../samples/looks-secret.js";

/** Lines of a comment that follow each other, and are all prose or all commented-out code. */
export interface Run {
  lines: string[];
  isCode: boolean;
  /** The first key of the code. */
  key?: string | undefined;
}

// Each gives the key and the value of a line that sets one.
const COLON = /^(?:- +)?("[^"]*"|'[^']*'|[\w$<][\w./$<>-]*):(?: +(.*))?$/;
const EQUALS = /^(?:export +)?("[^"]*"|[A-Za-z_][\w.[\]-]*) *=(.*)$/;
const JSON_KEY = /^("[^"]*") *: *(.*)$/;
const ASSIGNMENTS: Record<DocumentFormat, RegExp> = {
  yaml: COLON,
  json: JSON_KEY,
  jsonc: JSON_KEY,
  toml: EQUALS,
  ini: EQUALS,
  env: EQUALS,
};
const LOWER_LABEL = /^(?:refs?|see|note|docs|defaults?|examples?|e\.?g|ex|i\.e|todo)\.?$/i;
/** These could be keys too, but with a few words after them they seldom are. */
const WORDED_LABEL =
  /^(?:valid|values|options|allowed|possible|range|units?|hint|tip|warning|deprecated|usage|source|link)$/;
const CAPITAL_LABEL = /^(?:[A-Z][a-z]+|FIXME|WARNING|IMPORTANT|CAUTION|ATTENTION|DEPRECATED|REQUIRED|OPTIONAL|NB)$/;
const EXAMPLE = /\b(?:e\.?g|examples?)\W*$/i;
const BRACKETS = /^(?:\[\[?[\w."' -]+\]\]?|[{}[\]]+,?)$/;

/** Tells whether a line announces an example: `For example:`, `E.g.`. */
export function announcesCode(line: string | undefined, format: DocumentFormat): boolean {
  // Where each line is a setting of its own, a colon more often ends the comment of that setting.
  return EXAMPLE.test(line ?? "") || (format === "yaml" && line?.endsWith(":") === true);
}

/** The key and the value that a line sets, unless it reads as prose. */
export function assignmentIn(line: string, format: DocumentFormat): { key: string; value: string } | undefined {
  const [, key, written = ""] = ASSIGNMENTS[format].exec(line.trim()) ?? [];
  if (key === undefined) return undefined;
  const value = written.replace(/\s[#;].*/, "").trim();
  const isWorded = WORDED_LABEL.test(key) && /^[^"'[{].*(?: |:\/\/)/.test(value);
  const isLabel =
    format === "yaml" && !line.trim().startsWith("-") && (isWorded || LOWER_LABEL.test(key) || CAPITAL_LABEL.test(key));
  const isSentence = /^[^"'`[{]\S*(?: +\S+){2} /.test(`${value} `) && / [a-z]+ ?[a-z]/.test(value);
  // A key that prose would not use outweighs the words after it.
  const isName = /[a-z][A-Z]|\w_\w|^[A-Z\d]+$/.test(key) && !(format === "env" && /^(?:true|false|\d+) /i.test(value));
  // A passphrase reads as a sentence too.
  const isSecret = secretByName(key)(value);
  return (isLabel || (isSentence && !isName)) && !isSecret
    ? undefined
    : { key: key.replace(/^["']|["']$/g, ""), value };
}

/** Splits the lines of a comment into prose and commented-out code. `first` is a line of prose before them. */
export function splitCode(lines: readonly string[], format: DocumentFormat, first?: string): Run[] {
  const runs: Run[] = first === undefined ? [] : [{ lines: [first], isCode: false }];
  let margin = 0;
  for (const line of lines) {
    const run = runs.at(-1);
    const text = line.trim();
    const indent = line.search(/\S/);
    const key = assignmentIn(line, format)?.key;
    const goesOn = run?.isCode && (text === "" || indent > margin || /^(?:- |[}\]])/.test(text));
    // A list with no sentence before it is no list of prose.
    const isItem = format === "yaml" && text.startsWith("- ") && (!run || EXAMPLE.test(run.lines.at(-1) ?? ""));
    const isBullet = text.startsWith("- ") && run?.isCode === false && /^- \S+: \S+ \S/.test(text);
    const isCode = goesOn || isItem || (key !== undefined && !isBullet) || BRACKETS.test(text);
    if (isCode && !goesOn) margin = indent;
    if (run?.isCode === isCode) run.lines.push(line);
    else runs.push({ lines: [line], isCode, key: text.startsWith("-") ? undefined : key });
  }
  return runs;
}
