// npm run bench -- [SUITE…] [--quick] [--write] [--only PATTERN]
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { benchPath, install } from "./harness/install.js";
import { describeMachine } from "./harness/machine.js";
import { printRow } from "./harness/print-row.js";

const { values: flags, positionals } = parseArgs({
  options: {
    quick: { type: "boolean", default: false },
    write: { type: "boolean", default: false },
    only: { type: "string" },
  },
  allowPositionals: true,
});
const names = readdirSync(benchPath("suites")).map((file) => file.replace(/\.js$/, ""));
const unknown = positionals.find((name) => !names.includes(name));
if (unknown !== undefined) refuse(`there is no suite "${unknown}" (there are ${names.join(", ")})`);
if (flags.quick && flags.write) refuse("the times of a --quick run mean nothing, so --write cannot publish them");
if (flags.only && flags.write) refuse("--write records whole suites, so it cannot go with --only");

install();
const chosen = positionals.length > 0 ? positionals : names;
const suites = await Promise.all(
  chosen.map(async (name) => ({ name, order: 100, ...(await import(`./suites/${name}.js`)).default })),
);
const byOrder = (a, b) => a.order - b.order;

console.log(describeMachine());
const measured = [];
for (const suite of suites.sort(byOrder)) {
  const { name, order, title, method } = suite;
  measured.push({ name, order, title, method: method.replace(/\s+/g, " "), rows: await runSuite(suite) });
}
if (flags.write) record(measured);

async function runSuite(suite) {
  console.log(`\n${suite.title}`);
  const scratch = mkdtempSync(join(tmpdir(), "specdir-bench-"));
  const only = flags.only && new RegExp(flags.only, "i");
  const start = Date.now();
  const rows = [];
  try {
    for await (const row of suite.run({ quick: flags.quick, scratch, only })) {
      printRow(row, flags.quick);
      if (!row.isDetail) rows.push(row);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  console.log(`  (the suite ${suite.name} took ${Math.round((Date.now() - start) / 1000)} s)`);
  return rows;
}

/** Replaces the results of these suites, so that one which was skipped has none, and rewrites the pages. */
function record(fresh) {
  const file = benchPath("results.json");
  const others = JSON.parse(readFileSync(file, "utf8")).suites.filter(({ name }) => !chosen.includes(name));
  const all = [...others, ...fresh].filter(({ name, rows }) => names.includes(name) && rows.length > 0);
  const rounded = (_, value) => (typeof value === "number" ? Number(value.toPrecision(4)) : value);
  writeFileSync(file, `${JSON.stringify({ machine: describeMachine(), suites: all.sort(byOrder) }, rounded, 2)}\n`);
  execFileSync(process.execPath, ["scripts/generate.js"], { cwd: benchPath(".."), stdio: "inherit" });
}

function refuse(message) {
  console.error(`bench: ${message}`);
  process.exit(2);
}
