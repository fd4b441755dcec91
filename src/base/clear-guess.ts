import { nearest } from "./nearest.js";

// Slips that lie closer than this are another word or prefix: `min` and `max`, `encrypt` and `decrypt`.
const MIN_GAP = 3;
// A word this short is a unit or an abbreviation, in which every letter counts: `ms`, `kb`, `rx`, `uid`.
const MAX_ABBREVIATION = 3;
const PROTOCOLS = /(?:http|ftp|ldap|amqp|smtp|imap|mqtt|redis|grpc)$/;
const SCALE = /^[ai]cro/;

/** The candidate that "did you mean" names, if no other is as near and only slips of the finger set the two apart. */
export function clearGuess(word: string, allowed: readonly unknown[]): string | undefined {
  const candidates = allowed.filter((one) => typeof one === "string");
  const guess = nearest(word, candidates);
  if (guess === undefined || guess === word || !isMistyped(word, guess)) return undefined;
  // Of equally near ones the first wins, so a tie shows when the order is turned round.
  return guess === nearest(word, candidates.toReversed()) ? guess : undefined;
}

function wordsIn(name: string): string[] {
  const apart = name.replace(/([a-z\d])(?=[A-Z])/g, "$1 ").toLowerCase();
  return apart.split(/[-_\s]+/);
}

/**
 * Opposites differ in a prefix, an abbreviation, a number or a run of letters. A slip is one letter that is missing, too
 * many or wrong inside a longer word, a doubled one, or two that are swapped.
 */
function isMistyped(written: string, candidate: string): boolean {
  const typed = wordsIn(written).join("");
  const words = wordsIn(candidate);
  const meant = words.join("");
  const isInsideWord = words.flatMap((word) =>
    Array.from({ length: word.length }, (_, index) => index > 0 && word.length > MAX_ABBREVIATION),
  );

  const matches = (from: number, meantFrom: number, gap: number): boolean => {
    let same = 0;
    while (from + same < typed.length && typed[from + same] === meant[meantFrom + same]) same++;
    const [i, j] = [from + same, meantFrom + same];
    if (i === typed.length && j === meant.length) return true;
    const [got = "", wanted = ""] = [typed[i], meant[j]];
    const isTls = PROTOCOLS.test(meant.slice(0, j)) && (got === "s" || wanted === "s");
    const isScale = SCALE.test(typed.slice(i)) && SCALE.test(meant.slice(j));
    if (same < gap || isTls || isScale || /[^\p{L}]/u.test(got + wanted)) return false;
    const isSwap = meant.length > 2 && got === meant[j + 1] && wanted === typed[i + 1];
    // Between two words, a further letter may be a prefix or a unit, as in `modeAsync` and `timeoutMs`.
    const endsWord = isInsideWord[j - 1] && (got === "s" || j === meant.length);
    const mayBeExtra = got === typed[i - 1] || isInsideWord[j] || endsWord;
    return Boolean(
      (isSwap && matches(i + 2, j + 2, MIN_GAP)) ||
      (got && mayBeExtra && matches(i + 1, j, MIN_GAP)) ||
      (isInsideWord[j] && (matches(i, j + 1, MIN_GAP) || (got && matches(i + 1, j + 1, MIN_GAP)))),
    );
  };
  return matches(0, 0, 0);
}
