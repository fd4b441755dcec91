import { fastestPeer, peersOf, wordRatio, wordResult } from "./figures.js";

/** The generated part of the performance page: each suite's method and table. */
export function resultsSection(suites) {
  const machines = new Set(suites.map(({ machine }) => machine));
  const where = (machine) => `Measured on: ${machine}.`;
  return [
    machines.size === 1 ? where([...machines][0]) : [],
    ...suites.map(({ title, method, rows, machine }) => [
      `## ${title}`,
      wrap(method),
      machines.size === 1 ? [] : where(machine),
      ...tables(rows),
    ]),
  ]
    .flat(2)
    .join("\n\n");
}

/** The rows that their suites marked for the README, each against the peer that `headline` names. */
export function headlines(suites) {
  const lines = suites
    .flatMap(({ rows }) => rows)
    .filter(({ headline }) => headline)
    .map((row) => {
      const peer = peersOf(row).find(({ name }) => name === row.headline) ?? fastestPeer(row);
      return [row.work, wordResult(row.results[0]), `${peer.name}: ${wordResult(peer)}`];
    });
  return table(["Work", "specdir", "Peer"], lines);
}

/** Rows that follow each other share a table, unless the later one brings a new contender. */
function tables(rows) {
  const groups = [];
  for (const row of rows) {
    const names = row.results.map(({ name }) => name);
    if (!names.every((name) => groups.at(-1)?.names.includes(name))) groups.push({ names, lines: [] });
    const cells = new Map(peersOf(row).map((peer) => [peer.name, `${wordResult(peer)} (${wordRatio(peer.ratio)})`]));
    cells.set(names[0], wordResult(row.results[0]));
    groups.at(-1).lines.push([row.work, ...groups.at(-1).names.map((name) => cells.get(name) ?? "")]);
  }
  return groups.map(({ names, lines }) => table(["Work", ...names], lines));
}

function table(head, lines) {
  return [head, head.map(() => "---"), ...lines].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function wrap(text) {
  return text
    .trim()
    .replace(/\s+/g, " ")
    .replace(/(.{1,120})(?: |$)/g, "$1\n")
    .trim();
}
