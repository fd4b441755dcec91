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
