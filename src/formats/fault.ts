import { type Finding, textOf } from "../base/finding.js";
import type { Issue, IssueCode } from "../base/issue.js";
import { type Limits, raiseHint } from "../base/limits.js";
import { formatPath, type Path } from "../base/path.js";
import { plural } from "../base/text.js";
import type { FileFinding } from "./document.js";
import type { Range } from "./tree/node.js";

/** A finding about a file's text, with its offset. That text may be a secret, so a message that quotes it needs `redacted`. */
export interface Fault extends Finding {
  message: string;
  hint?: string;
  at: number;
  /** If left out, it is about the word or character at `at`. */
  length?: number;
}

/** The cause of a syntax error and its fix. */
export type Wording = readonly [message: string, hint: string];

/** Thrown by a reader that cannot go on. It never leaves this folder. */
export class ParseError extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

/** A fault whose message is a whole sentence. */
export function faultAt(code: IssueCode, at: number, [message, hint]: Wording): Fault {
  return { code, at, message, isSentence: true, hint };
}

/** A syntax error. */
export function syntaxFault(at: number, wording: Wording): Fault {
  return faultAt("syntax", at, wording);
}

/** The value at a path can mean two things. */
export function ambiguityFault({ start, end }: Range, path: Path, [message, hint]: Wording): Fault {
  return { code: "syntax", at: start, length: end - start, path, message, hint };
}

const EXCESS = {
  depth: (limit: number) => `lists and dicts are nested more than ${plural(limit, "level")} deep`,
  size: (limit: number) => `the file is larger than ${plural(limit, "byte")}`,
  aliases: (limit: number) => `aliases expand to more than ${plural(limit, "node")}, or to as much text`,
};

/** A limit that the file goes past. */
export function limitFault(at: number, name: keyof typeof EXCESS, limits: Readonly<Limits>): Fault {
  return faultAt("limit", at, [`${EXCESS[name](limits[name])}: the "${name}" limit`, raiseHint(name)]);
}

/** The second use of a key. */
export function duplicateFault({ start, end }: Range, path: Path, firstLine: number): Fault {
  const message = `is given twice, first on line ${firstLine}`;
  const hint = "remove or rename one of the two";
  return { code: "duplicate", at: start, length: end - start, path, isAboutKey: true, message, hint };
}

/** A number that JavaScript cannot hold; `read` is what it became. */
export function precisionFault({ start, end }: Range, path: Path, read: number): Fault {
  const message = Number.isFinite(read)
    ? "is an integer beyond 2^53, so as a number it loses its last digits"
    : "is too large for a number, so it is read as infinity";
  const hint = 'to keep every digit, put it in quotes and give it the type "str"';
  return { code: "precision", at: start, length: end - start, path, message, hint };
}

/** The stretch of a text that a fault is about. */
export function rangeOfFault({ at, length }: Fault, text: string): Range {
  const start = Math.min(at, text.length);
  return { start, end: start + (length ?? /^(?:\w+|[^\r\n])?/u.exec(text.slice(start, start + 80))![0].length) };
}

/** Makes the issue of a reader's finding where there is no spec, and so no secret to keep out of its path. */
export function fileIssue(finding: FileFinding, file: string): Issue {
  const { code, severity = "error", path = [], isSentence, span } = finding;
  const message = (isSentence ? "" : `${formatPath(path) || "the value"} `) + textOf(finding.message);
  const hint = textOf(finding.hint);
  return { code, severity, path, message, ...(hint !== undefined && { hint }), file, ...span };
}
