const COLOURS = { 2: "#8b949e", 31: "#ff7b72", 32: "#7ee787", 33: "#e3b341", 36: "#79c0ff" };
const [CELL, LINE, MARGIN] = [8.45, 19, 18];

const escape = (text) =>
  text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`).replaceAll(" ", "\u00a0");

/** Draws what a terminal shows for a text with colour codes, as SVG. */
export function terminalPicture(text) {
  const lines = text
    .trimEnd()
    .split("\n")
    // eslint-disable-next-line no-control-regex
    .map((line) => line.split(/\x1b\[(\d+)m/));
  const rows = lines.map((parts, row) => {
    const spans = parts.map((part, index) => {
      if (index % 2 === 1 || part === "") return "";
      const code = parts[index - 1];
      const style = code === "1" ? ' font-weight="bold"' : COLOURS[code] ? ` fill="${COLOURS[code]}"` : "";
      return `<tspan${style}>${escape(part)}</tspan>`;
    });
    return `<text x="${MARGIN}" y="${MARGIN + (row + 0.75) * LINE}">${spans.join("")}</text>`;
  });
  const columns = Math.max(...lines.map((parts) => parts.filter((_, index) => index % 2 === 0).join("").length));
  const [width, height] = [Math.ceil(columns * CELL) + 2 * MARGIN, lines.length * LINE + 2 * MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>A failing run of specdir check</title>
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
<g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="#e6edf3">
${rows.join("\n")}
</g>
</svg>
`;
}
