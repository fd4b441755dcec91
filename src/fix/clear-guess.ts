import { nearest } from "../base/nearest.js";

/** The candidate that "did you mean" names, unless another is as near. */
export function clearGuess(word: string, allowed: readonly unknown[]): string | undefined {
  const candidates = allowed.filter((one) => typeof one === "string");
  const guess = nearest(word, candidates);
  // Of equally near ones the first wins, so a tie shows when the order is turned round.
  return guess !== word && guess === nearest(word, candidates.toReversed()) ? guess : undefined;
}
