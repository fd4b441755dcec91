import { peersOf, wordRatio, wordResult } from "./figures.js";

/** Prints a row as it is measured. A quick run only proves that the contenders agree. */
export function printRow(row, quick) {
  const [own] = row.results;
  if (quick) return console.log(`  ${row.work}: ran and agreed (${row.results.map(({ name }) => name).join(", ")})`);
  if (row.isDetail) {
    const [peer] = peersOf(row);
    const figures = [wordResult(own), wordResult(peer), wordRatio(peer.ratio)].map((one) => one.padStart(10));
    return console.log(`  ${row.work.padEnd(52)}${figures.join("")}`);
  }
  const line = (result, ...rest) => ["   ", result.name.padEnd(24), wordResult(result).padStart(16), ...rest].join(" ");
  console.log(`  ${row.work}\n${line(own)}`);
  for (const peer of peersOf(row)) {
    const { ratio, target } = peer;
    const judged = target === undefined ? [] : [`target ${target}×: ${ratio >= target ? "met" : "MISSED"}`];
    console.log(line(peer, wordRatio(ratio).padStart(7), ...judged));
  }
}
