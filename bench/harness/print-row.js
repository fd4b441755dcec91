import { formatRatio, formatResult, peersOf } from "./figures.js";

const verdict = (bound, isMet) => `${bound}: ${isMet ? "met" : "MISSED"}`;
const line = (result, ...rest) => ["   ", result.name.padEnd(24), formatResult(result).padStart(16), ...rest].join(" ");

/** Prints a row as it is measured. A quick run only proves that the contenders agree. */
export function printRow(row, quick) {
  const { work, results, maxSize, maxRatio } = row;
  const [own] = results;
  if (quick && own.size === undefined) {
    console.log(`  ${work}: ran and agreed (${results.map(({ name }) => name).join(", ")})`);
  } else if (row.isDetail) {
    const [peer] = peersOf(row);
    const figures = [formatResult(own), formatResult(peer), formatRatio(peer.ratio)].map((one) => one.padStart(10));
    const bound = maxRatio === undefined ? "" : verdict(`  at most ${maxRatio}×`, peer.ratio <= maxRatio);
    console.log(`  ${work.padEnd(52)}${figures.join("")}${bound}`);
  } else {
    const bound = maxSize === undefined ? "" : verdict(`at most ${maxSize / 1000} kB`, own.size <= maxSize);
    console.log(`  ${work}\n${line(own, bound)}`);
    for (const peer of peersOf(row)) {
      const { ratio, target } = peer;
      const floor = target === undefined ? "" : verdict(`floor ${target}×`, ratio >= target);
      console.log(line(peer, formatRatio(ratio).padStart(7), floor));
    }
  }
}
