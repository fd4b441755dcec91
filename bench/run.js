// npm run bench -- [SUITE…] [--quick] [--write]
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { install } from "./harness/install.js";
import { describeMachine } from "./harness/machine.js";
import { printRow } from "./harness/print-row.js";
import { publish } from "./harness/publish.js";

const { values: flags, positionals } = parseArgs({
  options: { quick: { type: "boolean", default: false }, write: { type: "boolean", default: false } },
  allowPositionals: true,
});
const names = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.js$/, ""));
const unknown = positionals.find((name) => !names.includes(name));
if (unknown !== undefined) refuse(`there is no suite "${unknown}" (there are ${names.join(", ")})`);
if (flags.quick && flags.write) refuse("the times of a --quick run mean nothing, so --write cannot publish them");

install();
const suites = await Promise.all(
  names.map(async (name) => ({ name, ...(await import(`./suites/${name}.js`)).default })),
);
suites.sort((a, b) => (a.order ?? 100) - (b.order ?? 100));

console.log(describeMachine());
const measured = {};
for (const suite of suites.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
  console.log(`\n${suite.title}`);
  const scratch = mkdtempSync(join(tmpdir(), "specdir-bench-"));
  const rows = [];
  try {
    for await (const row of suite.run({ quick: flags.quick, scratch })) {
      printRow(row, flags.quick);
      rows.push(row);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  measured[suite.name] = { machine: describeMachine(), rows };
}
if (flags.write) await publish(suites, measured);

function refuse(message) {
  console.error(`bench: ${message}`);
  process.exit(2);
}
