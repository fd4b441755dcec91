/** A regular expression of a spec, ready to run. */
export interface Pattern {
  /** As the spec has it. */
  readonly source: string;
  /** The same in JavaScript's spelling, with the `u` flag and without `g` or `y`. */
  readonly regex: RegExp;
  /**
   * The longest text for which `regex` is sure to answer quickly; `Infinity` for a pattern that runs in linear time.
   * Reading it analyses the pattern, once.
   */
  readonly safeLength: number;
  /** Searches a text; `undefined` if that took longer than `milliseconds`. A short text needs no analysis. */
  test(text: string, milliseconds: number): boolean | undefined;
}
