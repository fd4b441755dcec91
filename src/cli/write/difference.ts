import { visible } from "../../base/text.js";

const MAX_SHOWN = 60;
const LOOK_AHEAD = 200;

/**
 * The lines that differ between two texts, as `-` and `+` under the line numbers of the first. If the old text may hold a
 * secret, only what the fresh one says too is quoted from it.
 */
export function difference(old: string, fresh: string, mayHoldSecret: boolean): string {
  const [before, after] = [old.split(/\r?\n/), fresh.split(/\r?\n/)];
  const lines: string[] = [];
  for (let i = 0, j = 0; (i < before.length || j < after.length) && lines.length <= MAX_SHOWN;) {
    if (before[i] === after[j]) {
      i++;
      j++;
      continue;
    }
    const [removed, added] = nextMatch(before, i, after, j);
    lines.push(`@@ line ${i + 1}`);
    for (const line of before.slice(i, (i += removed)).slice(0, MAX_SHOWN))
      lines.push(`- ${visible(mayHoldSecret || /:\/\/.*@/.test(line) ? knownStart(line, after) : line)}`);
    for (const line of after.slice(j, (j += added))) lines.push(`+ ${visible(line)}`);
  }
  return [...lines.slice(0, MAX_SHOWN), ...(lines.length > MAX_SHOWN ? ["…"] : [])].map((line) => `${line}\n`).join("");
}

/** How many lines to drop from each side until they agree again. */
function nextMatch(before: string[], i: number, after: string[], j: number): [number, number] {
  for (let total = 1; total < LOOK_AHEAD; total++) {
    for (let removed = 0; removed <= total; removed++) {
      const line = before[i + removed];
      if (line !== undefined && line === after[j + total - removed]) return [removed, total - removed];
    }
  }
  return [Math.max(before.length - i, 0), Math.max(after.length - j, 0)];
}

/** The whole words at the start of a line with which one of the known lines starts too. */
function knownStart(line: string, known: readonly string[]): string {
  if (line.trim() === "" || known.includes(line)) return line;
  let longest = 0;
  for (const other of known) {
    let length = 0;
    while (length < line.length && line[length] === other[length]) length++;
    longest = Math.max(longest, length);
  }
  while (longest > 0 && !/[\s=:|]/.test(line.charAt(longest - 1))) longest--;
  return `${line.slice(0, longest)}…`;
}
