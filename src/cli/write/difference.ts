import { visible } from "../../base/text.js";

const MOST_SHOWN = 60;
const LOOK_AHEAD = 200;

/** The lines that differ between two texts, as `-` and `+` under the line numbers of the first. */
export function difference(old: string, fresh: string): string {
  const [before, after] = [old.split(/\r?\n/), fresh.split(/\r?\n/)];
  const lines: string[] = [];
  for (let i = 0, j = 0; (i < before.length || j < after.length) && lines.length <= MOST_SHOWN;) {
    if (before[i] === after[j]) {
      i++;
      j++;
      continue;
    }
    const [removed, added] = nextMatch(before, i, after, j);
    lines.push(`@@ line ${i + 1}`);
    for (const line of before.slice(i, (i += removed))) lines.push(`- ${visible(line)}`);
    for (const line of after.slice(j, (j += added))) lines.push(`+ ${visible(line)}`);
  }
  return [...lines.slice(0, MOST_SHOWN), ...(lines.length > MOST_SHOWN ? ["…"] : [])]
    .map((line) => `${line}\n`)
    .join("");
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
