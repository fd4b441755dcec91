// A row is `{ work, results: [{ name, seconds, bytes? }], targets?: { [peer]: ratio }, headline? }`. The first result is
// specdir's, and a ratio is a peer's time over specdir's.

const UNITS = [
  ["s", 1],
  ["ms", 1e-3],
  ["µs", 1e-6],
  ["ns", 1e-9],
];

/** Words a time with three digits: `1.25 ms`. */
export function wordTime(seconds) {
  const [unit, size] = UNITS.find(([, size]) => Math.abs(seconds) >= size * 0.9995) ?? UNITS.at(-1);
  return `${Number((seconds / size).toPrecision(3))} ${unit}`;
}

/** Words a result: its time, and its memory if that was measured; or else the size of a file. */
export function wordResult({ seconds, bytes, size }) {
  if (size !== undefined) return `${(size / 1000).toFixed(1)} kB`;
  return bytes === undefined ? wordTime(seconds) : `${wordTime(seconds)}, ${Math.round(bytes / 1e6)} MB`;
}

/** Words a ratio: `0.95×`, `12×`. */
export function wordRatio(ratio) {
  return `${ratio.toFixed(ratio < 0.02 ? 3 : ratio < 2 ? 2 : ratio < 10 ? 1 : 0)}×`;
}

/** The peers of a row, each with its `ratio`, and its `target` if it has one. */
export function peersOf({ results: [own, ...peers], targets = {} }) {
  return peers.map((peer) => ({ ...peer, ratio: peer.seconds / own.seconds, target: targets[peer.name] }));
}

/** The peer that took the least time in a row. */
export function fastestPeer(row) {
  return peersOf(row).sort((a, b) => a.seconds - b.seconds)[0];
}
