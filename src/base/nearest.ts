import { quote } from "./text.js";

/** Finds the candidate that a word is most likely a misspelling of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  return nearestAmong(candidates)(word);
}

/** The hint for a misspelt word, if any candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  return hintAmong(candidates)(word);
}

/** `didYouMean` for many words. */
export function hintAmong(candidates: Iterable<string>): (word: string) => string | undefined {
  const find = nearestAmong(candidates);
  return (word) => {
    const guess = find(word);
    return guess === undefined ? undefined : `did you mean ${quote(guess)}?`;
  };
}

function nearestAmong(candidates: Iterable<string>): (word: string) => string | undefined {
  const words = [...candidates];
  const folded = words.map(fold);
  return (word) => {
    if (word.length > 100) return undefined;
    const wanted = fold(word);
    const allowed = wanted.length < 2 ? 0 : wanted.length < 6 ? 1 : wanted.length < 12 ? 2 : 3;
    // Each further edit makes a comparison four times as dear, and most slips are one edit.
    for (let most = 0; most <= allowed; most++) {
      const index = folded.findIndex((candidate) => editDistance(wanted, candidate, most) <= most);
      if (index >= 0) return words[index];
    }
    return undefined;
  };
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

/** Throws for an option that is not known, since a misspelt one would silently not happen. */
export function refuseUnknown(what: string, given: object, known: readonly string[]): void {
  const name = Object.keys(given).find((key) => !known.includes(key));
  if (name === undefined) return;
  throw new TypeError(
    `there is no ${what} ${quote(name)} (${didYouMean(name, known) ?? `there are ${known.join(", ")}`})`,
  );
}
