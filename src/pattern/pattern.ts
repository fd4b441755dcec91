import { causeOf } from "../base/system-error.js";
import { inBothCases } from "./both-cases.js";
import { analysedSafeLength, MAX_SOURCE_LENGTH, quickSafeLength } from "./safe-length.js";
import { meansTheSame, translate } from "./translate.js";

/** Searches a text; `undefined` if that takes longer than `milliseconds`. */
export type TimedTest = (regex: RegExp, text: string, milliseconds: number) => boolean | undefined;

/** A regular expression of a spec, ready to run. */
export interface Pattern {
  /** As the spec has it. */
  readonly source: string;
  /** The same in JavaScript's spelling, with the flags `u` or `iu`. */
  readonly regex: RegExp;
  /**
   * The longest text for which `regex` is sure to answer quickly and not to throw; -1 if there is none.
   * It is finite even for a pattern that runs in linear time, which can still exhaust the engine's stack.
   * Reading it analyses the pattern, once.
   */
  readonly safeLength: number;
  /** Runs the pattern on a longer text. Without it, such a text cannot be searched. */
  readonly timedTest: TimedTest | undefined;
  /** Searches a text; `undefined` if that took too long, or might. Most short texts need no analysis. */
  test(text: string, milliseconds: number): boolean | undefined;
}

/** Plainer words for the engine's commonest complaints. */
const CAUSES: Record<string, string> = {
  "Unterminated group": "a ( is never closed",
  "Unmatched ')'": "a ) closes no group",
  "Nothing to repeat": "a *, +, ? or {…} has nothing to repeat",
  "Invalid escape": "an escape is incomplete, or refers to a group that is not there",
  "Invalid quantifier": "a lookahead or lookbehind cannot be repeated",
  "Invalid group": "(? is followed by no known kind of group",
  "Invalid named capture referenced": "a back-reference names a group that is not there",
  "Regular expression too large": "it is too large",
  "Stack overflow": "it is nested too deeply",
};

/** Compiles a pattern in JavaScript's or Python's spelling; throws an `Error` that names the cause if it is bad. */
export function compilePattern(source: string, timedTest?: TimedTest): Pattern {
  try {
    const translated = meansTheSame(source) ? { source, flags: "u" } : translate(source);
    const regex = new RegExp(translated.source, translated.flags);
    // The engine compiles on first use, and apart for text beyond Latin-1. Only then does it refuse a huge pattern.
    if (regex.source.length > MAX_SOURCE_LENGTH) for (const text of ["", "\u0100"]) timedTest?.(regex, text, 100);
    return new GuardedPattern(source, regex, timedTest);
  } catch (error) {
    // Our own errors name their causes already.
    if ((error as Error).name === "Error") throw error;
    const cause = causeOf(error).split(": ").at(-1)!;
    throw new Error(CAUSES[cause] ?? cause.charAt(0).toLowerCase() + cause.slice(1), { cause: error });
  }
}

class GuardedPattern implements Pattern {
  private knownSafe: number;
  private analysed = false;

  constructor(
    readonly source: string,
    readonly regex: RegExp,
    readonly timedTest: TimedTest | undefined,
  ) {
    this.knownSafe = quickSafeLength(regex);
  }

  get safeLength(): number {
    if (!this.analysed) this.knownSafe = Math.max(this.knownSafe, analysedSafeLength(this.regex));
    this.analysed = true;
    return this.knownSafe;
  }

  test(text: string, milliseconds: number): boolean | undefined {
    const safe = text.length <= this.knownSafe || text.length <= this.safeLength;
    return safe ? this.regex.test(text) : this.timedTest?.(this.regex, text, milliseconds);
  }
}

/** Spells a pattern for JSON Schema, which has no flag but `u`; `undefined` if it cannot be said. */
export function withoutFlags({ source, regex }: Pattern): string | undefined {
  if (!regex.ignoreCase) return meansTheSame(source) ? source : regex.source;
  return inBothCases(regex.source);
}
