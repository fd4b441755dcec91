import { readFileSync } from "node:fs";
import { formatRatio, formatResult, peersOf } from "./figures.js";
import { benchPath } from "./install.js";

const formatPeer = (peer) => `${peer.name} ${formatResult(peer)} (${formatRatio(peer.ratio)})`;

/** What `results.json` holds, as Markdown: all of it with the method, and the rows for the README. */
export function benchTables() {
  const { machine, suites } = JSON.parse(readFileSync(benchPath("results.json"), "utf8"));
  const rows = suites.flatMap((suite) => suite.rows);
  const methods = suites.map(({ title, method }) => wrap(`- **${title}.** ${method}`));
  const headlines = rows
    .filter(({ headline }) => headline)
    .map((row) => ({ ...row, results: row.results.filter(({ name }, at) => at === 0 || name === row.headline) }));
  return {
    full: [table(rows), "## Method", `Measured on: ${machine}.`, methods.join("\n")].join("\n\n"),
    headlines: table(headlines),
  };
}

function table(rows) {
  const lines = rows.map((row) => [row.work, formatResult(row.results[0]), peersOf(row).map(formatPeer).join("; ")]);
  const all = [["Work", "specdir", "Beside it"], ["---", "---", "---"], ...lines];
  return all.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function wrap(item) {
  return item.replace(/(.{1,122})(?: |$)/g, "$1\n  ").trim();
}
