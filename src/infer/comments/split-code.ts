import { definitionOf, type DocumentFormat, holdsVariables, type FormatLayout } from "../../formats/formats.js";
import { secretTest } from "../secrets/looks-secret.js";

/** A line of commented-out code that sets a key. */
export interface CommentedAssignment {
  key: string;
  value: string;
}

/** Lines of a comment that follow each other, and are all prose or all commented-out code. */
interface CommentRun {
  lines: string[];
  isCode: boolean;
  /** What the first line of the code sets. */
  assignment?: CommentedAssignment | undefined;
}

// Each gives the key and the value of a line that sets one.
const COLON = /^(?:- +)?("[^"]*"|'[^']*'|[\w$<][\w./$<>-]*):(?: +(.*))?$/;
const EQUALS = /^(?:export +)?("[^"]*"|[A-Za-z_][\w.[\]-]*) *=(.*)$/;
const JSON_KEY = /^("[^"]*") *: *(.*)$/;
const ASSIGNMENTS: Partial<Record<FormatLayout, RegExp>> = { indentation: COLON, brackets: JSON_KEY };
const KEYS_ALONE: Partial<Record<FormatLayout, RegExp>> = {
  tables: /(?<=^\[\[?(?:[\w."' -]+\.)?)[\w-]+(?=\]\]?$)/,
  sections: /(?<=^\[)[\w."' -]+(?=\]$)|^[a-z]+(?:[-_][a-z\d]+)+$/,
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
  return EXAMPLE.test(line ?? "") || (nestsByIndentation(format) && line?.endsWith(":") === true);
}

/** The key and the value that a line sets, unless it reads as prose. */
export function assignmentIn(line: string, format: DocumentFormat): CommentedAssignment | undefined {
  const pattern = ASSIGNMENTS[definitionOf(format).layout] ?? EQUALS;
  const [, key, written = ""] = pattern.exec(line.trim()) ?? [];
  if (key === undefined) return undefined;
  const value = written.replace(/\s[#;].*/, "").trim();
  const isWorded = WORDED_LABEL.test(key) && /^[^"'[{].*(?: |:\/\/)/.test(value);
  const isLabel =
    nestsByIndentation(format) &&
    !line.trim().startsWith("-") &&
    (isWorded || LOWER_LABEL.test(key) || CAPITAL_LABEL.test(key));
  // Prose is set off from the mark of its comment.
  const isSentence = /^\s/.test(line) && /^[^"'`[{]\S*(?: +\S+){2} /.test(`${value} `) && / [a-z]+ ?[a-z]/.test(value);
  // A key that prose would not use outweighs the words after it.
  const isName =
    /[a-z][A-Z]|\w_\w|^[A-Z\d]+$|^"/.test(key) && !(holdsVariables(format) && /^(?:true|false|\d+) /i.test(value));
  // A passphrase reads as a sentence too.
  const isSecret = secretTest(key)(value);
  const isProse = (isLabel || (isSentence && !isName)) && !isSecret;
  return isProse ? undefined : { key: key.replace(/^["']|["']$/g, ""), value };
}

/** The key of a line that has no value: a header, or a switch of INI such as `skip-networking`. */
function keyAloneIn(text: string, format: DocumentFormat): CommentedAssignment | undefined {
  const key = KEYS_ALONE[definitionOf(format).layout]?.exec(text)?.[0];
  return key === undefined ? undefined : { key, value: "" };
}

/** Splits the lines of a comment into prose and commented-out code. `first` is a line of prose before them. */
export function splitCode(lines: readonly string[], format: DocumentFormat, first?: string): CommentRun[] {
  const runs: CommentRun[] = first === undefined ? [] : [{ lines: [first], isCode: false }];
  let margin = 0;
  for (const line of lines) {
    const run = runs.at(-1);
    const text = line.trim();
    const indent = line.search(/\S/);
    const assignment = assignmentIn(line, format) ?? keyAloneIn(text, format);
    const goesOn = run?.isCode && (text === "" || indent > margin || /^(?:- |[}\]])/.test(text));
    // A list with no sentence before it is no list of prose.
    const isItem =
      nestsByIndentation(format) && text.startsWith("- ") && (!run || EXAMPLE.test(run.lines.at(-1) ?? ""));
    const isBullet = text.startsWith("- ") && run?.isCode === false && /^- \S+: \S+ \S/.test(text);
    const isCode = goesOn || isItem || (assignment !== undefined && !isBullet) || BRACKETS.test(text);
    if (isCode && !goesOn) margin = indent;
    if (run?.isCode === isCode) run.lines.push(line);
    else runs.push({ lines: [line], isCode, assignment: text.startsWith("-") ? undefined : assignment });
  }
  return runs;
}

/** Tells whether commented-out code of a format may be the inside of the key next to it. */
export function nestsByIndentation(format: DocumentFormat): boolean {
  return definitionOf(format).layout === "indentation";
}
