import type { IssueCode, Severity } from "./issue.js";
import type { Path } from "./path.js";

/** A text, or a function that makes it only if it is going to be shown. */
export type Words = string | (() => string);

/** A mistake as data: before it has a message and a place, and before secrets are taken out of it. */
export interface Finding {
  code: IssueCode;
  /** `error` if left out. */
  severity?: Severity | undefined;
  /** Leads to what is wrong: from the value that a step was given, and from the top once it has been reported. */
  path?: Path | undefined;
  /** The mistake is in the last key of the path, not in its value. */
  isAboutKey?: boolean | undefined;
  /** Follows the path in the message: `must be at most 5`. */
  message: Words;
  /** What `message` asks, after "must": `be at most 5`. The demands of a union's alternatives are joined by it. */
  demand?: string | undefined;
  /** `message` is a sentence with a subject of its own, so that the message does not start with the path. */
  isSentence?: boolean | undefined;
  /** `message` comes from a user's function, and may quote anything. */
  isForeign?: boolean | undefined;
  /** Replaces `message` at or inside a secret, where that could give the secret away. */
  redacted?: string | undefined;
  /** The value that was found, if the message is to name it. */
  found?: unknown;
  /** The key under which it was found, if that is one step further in than the mistake. */
  foundAt?: string | undefined;
  /** Words for what was found, where the value itself would not help: `3 items`. */
  foundWords?: string | undefined;
  /** Follows `message`, and may quote the value of another key: `when mode is "tls"`. */
  condition?: string | undefined;
  /** The paths, from the same start as `path`, of the values that make this a mistake. If one is wrong, this may be none. */
  reads?: Path[] | undefined;
  /** Ends the message with a reason, which may quote the value. */
  cause?: string | undefined;
  hint?: string | (() => string | undefined) | undefined;
  /** The keys or values that would have been right here, among which a fix can look for the one that was meant. */
  allowed?: readonly unknown[] | undefined;
  /** For a key under an earlier name: its path today, from the top. */
  renamedTo?: Path | undefined;
}

/** The text of some words. */
export function textOf<Text extends string | undefined>(words: Text | (() => Text)): Text {
  return typeof words === "function" ? words() : words;
}
