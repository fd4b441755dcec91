import { quote } from "./text.js";

/** Finds the candidate that a word is most likely a misspelling of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 100) return undefined;
  const wanted = fold(word);
  let best: string | undefined;
  let allowed = wanted.length < 2 ? 0 : wanted.length < 6 ? 1 : wanted.length < 12 ? 2 : 3;
  for (const candidate of candidates) {
    const distance = editDistance(wanted, fold(candidate), allowed);
    if (distance > allowed) continue;
    best = candidate;
    if (distance === 0) break;
    allowed = distance - 1;
  }
  return best;
}

/** The hint for a misspelt word, if any candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const guess = nearest(word, candidates);
  return guess === undefined ? undefined : `did you mean ${quote(guess)}?`;
}

/** Letter case and word separators are the commonest slips, so they cost nothing. */
function fold(word: string): string {
  return /[^a-z0-9]/.test(word) ? word.toLowerCase().replace(/[-_\s]/g, "") : word;
}

/** Counts insertions, deletions, changes and swaps of neighbours; gives up above `most`. */
function editDistance(a: string, b: string, most: number, i = 0, j = 0): number {
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  const gap = Math.abs(a.length - i - (b.length - j));
  if (gap > most || i === a.length || j === b.length) return gap;
  if (most === 0) return 1;
  const swapped = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    1 +
    Math.min(
      editDistance(a, b, most - 1, i + 1, j),
      editDistance(a, b, most - 1, i, j + 1),
      editDistance(a, b, most - 1, i + 1, j + 1),
      swapped ? editDistance(a, b, most - 1, i + 2, j + 2) : most,
    )
  );
}
