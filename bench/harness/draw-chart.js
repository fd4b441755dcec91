import { fastestPeer, wordRatio } from "./figures.js";

const WIDTH = 900;
const LINE = 22;
const LABELS_END = 400;
// The scale is logarithmic, so that twice as fast and half as fast are equally long.
const LEVEL = 540;
const DOUBLING = 50;
const TICKS = [0.25, 0.5, 1, 2, 4, 8, 16];

/** An SVG with one bar a row: specdir's speed over that of the row's fastest peer. */
export function drawChart(suites) {
  const parts = [];
  let y = 2.5 * LINE;
  for (const { title, rows } of suites) {
    const contested = rows.filter(fastestPeer);
    parts.push(text(12, (y += LINE * 1.3), title, 'font-weight="bold"'));
    for (const row of contested) parts.push(...bar(row, (y += LINE)));
  }
  const height = Math.round(y + LINE);
  const grid = TICKS.flatMap((tick) => [
    `<path d="M${xOf(tick)} ${2.7 * LINE}V${height - 10}" stroke="${tick === 1 ? "#57606a" : "#e4e7eb"}"/>`,
    text(xOf(tick), 2.4 * LINE, `${tick}×`, 'text-anchor="middle" fill="#57606a"'),
  ]);
  const heading = "Speed of specdir against the fastest peer of each row (right of 1× is faster)";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    `<title>${heading}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    text(12, LINE, heading, 'font-size="15" font-weight="bold"'),
    ...grid,
    ...parts,
    "</svg>\n",
  ].join("\n");
}

function bar(row, y) {
  const { name, ratio } = fastestPeer(row);
  const [left, right] = [LEVEL, xOf(ratio)].sort((a, b) => a - b);
  return [
    text(LABELS_END, y, row.work.replaceAll("`", ""), 'text-anchor="end"'),
    `<rect x="${left}" y="${Math.round(y - 11)}" width="${right - left}" height="14" fill="${ratio < 1 ? "#d97706" : "#2563eb"}"/>`,
    text(right + 6, y, `${wordRatio(ratio)} ${name}`),
  ];
}

function xOf(ratio) {
  return Math.round(LEVEL + DOUBLING * Math.log2(Math.min(Math.max(ratio, 0.18), 20)));
}

function text(x, y, words, attributes) {
  const escaped = words.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${Math.round(y)}"${attributes ? ` ${attributes}` : ""}>${escaped}</text>`;
}
