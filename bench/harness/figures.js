// A row is `{ work, results: [{ name, seconds, bytes? } or { name, size }], targets?, maxSize?, headline? }`. The first
// result is specdir's, and a ratio is a peer's time or size over specdir's.

const UNITS = [
  ["s", 1],
  ["ms", 1e-3],
  ["µs", 1e-6],
  ["ns", 1e-9],
];

/** A time with three digits: `1.25 ms`. */
function formatTime(seconds) {
  const [unit, size] = UNITS.find(([, size]) => Math.abs(seconds) >= size * 0.9995) ?? UNITS.at(-1);
  return `${Number((seconds / size).toPrecision(3))} ${unit}`;
}

/** A result's time, with its memory if that was measured; or else the size of its file. */
export function formatResult({ seconds, bytes, size }) {
  if (size !== undefined) return `${Number((size / 1000).toPrecision(3))} kB`;
  return bytes === undefined ? formatTime(seconds) : `${formatTime(seconds)}, ${Math.round(bytes / 1e6)} MB`;
}

/** A ratio: `0.95×`, `12×`. */
export function formatRatio(ratio) {
  return `${ratio.toFixed(ratio < 0.02 ? 3 : ratio < 2 ? 2 : ratio < 10 ? 1 : 0)}×`;
}

/** The peers of a row, each with its `ratio`, and its `target` if it has one. */
export function peersOf({ results: [own, ...peers], targets = {} }) {
  const cost = ({ seconds, size }) => size ?? seconds;
  return peers.map((peer) => ({ ...peer, ratio: cost(peer) / cost(own), target: targets[peer.name] }));
}
