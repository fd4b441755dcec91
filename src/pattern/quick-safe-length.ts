/** Steps of the engine that may run with no time limit: some tens of milliseconds at worst. */
export const STEPS = 1e7;
/** Longer patterns may be more than V8 can compile, which it tells only when they run. */
export const LONGEST_SOURCE = 5000;

/** Bounds the safe length of text by counting signs in the pattern, which takes no parsing; often -1. */
export function quickSafeLength({ source }: RegExp): number {
  // Signs cannot tell what a repeated group or a back-reference costs.
  if (source.length > LONGEST_SOURCE || /\)[*+{]|\\[1-9k]/.test(source)) return -1;
  let choices = 0;
  let loops = 0;
  for (const sign of source) {
    if (sign === "|" || sign === "?") choices++;
    else if (sign === "*" || sign === "+" || sign === "{") loops++;
  }
  // Each loop, the place where the match starts and the length of one attempt all multiply the work by the length.
  const degree = loops + (source[0] === "^" && !source.includes("|") ? 1 : 2);
  return Math.floor((STEPS / source.length / 2 ** choices) ** (1 / degree)) - 1;
}
