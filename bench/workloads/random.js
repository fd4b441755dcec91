/** Seeded choices, so that every process makes the same values. */
export function randomOf(seed) {
  let state = seed;
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const int = (least, most) => least + Math.floor(next() * (most - least + 1));
  const pick = (choices) => choices[int(0, choices.length - 1)];
  const word = () => Array.from({ length: int(4, 9) }, () => pick("abcdefghijklmnopqrstuvwxyz")).join("");
  return { next, int, pick, word, bool: () => next() < 0.5 };
}
