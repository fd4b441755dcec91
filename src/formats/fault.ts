import type { IssueCode, Severity } from "../base/issue.js";
import { type Limits, raiseHint } from "../base/limits.js";
import { formatPath, type Path } from "../base/path.js";
import { plural } from "../base/text.js";

/** Something wrong with a file, before it has a line and column. It never quotes the file's text. */
export interface Fault {
  code: IssueCode;
  /** `error` if left out. */
  severity?: Severity;
  path?: Path;
  /** The offset in the text. */
  at: number;
  message: string;
  hint?: string;
}

/** The cause of a syntax error and its fix. */
export type Wording = readonly [message: string, hint: string];

/** Thrown by a reader that cannot go on. It never leaves this folder. */
export class Unreadable extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

/** A syntax error. */
export function syntaxFault(at: number, [message, hint]: Wording): Fault {
  return { code: "syntax", at, message, hint };
}

const EXCESS = {
  depth: (limit: number) => `lists and dicts are nested more than ${plural(limit, "level")} deep`,
  size: (limit: number) => `the file is larger than ${plural(limit, "byte")}`,
  aliases: (limit: number) => `aliases expand to more than ${plural(limit, "node")}`,
};

/** A limit that the file goes past. */
export function limitFault(at: number, name: keyof typeof EXCESS, limits: Readonly<Limits>): Fault {
  return { code: "limit", at, message: `${EXCESS[name](limits[name])}: the "${name}" limit`, hint: raiseHint(name) };
}

/** The second use of a key. */
export function duplicateFault(at: number, path: Path, firstLine: number): Fault {
  const message = `${formatPath(path)} is given twice, first on line ${firstLine}`;
  return { code: "duplicate", at, path, message, hint: "remove or rename one of the two" };
}

/** A number that JavaScript cannot hold; `read` is what it became. */
export function precisionFault(at: number, path: Path, read: number): Fault {
  const cause = Number.isFinite(read)
    ? "is an integer beyond 2^53, so its last digits may be rounded"
    : "is too large for a number, so it is read as infinity";
  const message = `${formatPath(path) || "the value"} ${cause}`;
  return { code: "precision", severity: "warning", at, path, message, hint: "put it in quotes to keep every digit" };
}
