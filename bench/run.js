// npm run bench -- [SUITE…] [--quick] [--write] [--only PATTERN]
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { install } from "./harness/install.js";
import { describeMachine } from "./harness/machine.js";
import { printRow } from "./harness/print-row.js";
import { publish } from "./harness/publish.js";

const { values: flags, positionals } = parseArgs({
  options: {
    quick: { type: "boolean", default: false },
    write: { type: "boolean", default: false },
    only: { type: "string" },
  },
  allowPositionals: true,
});
const names = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.js$/, ""));
const unknown = positionals.find((name) => !names.includes(name));
if (unknown !== undefined) refuse(`there is no suite "${unknown}" (there are ${names.join(", ")})`);
if (flags.quick && flags.write) refuse("the times of a --quick run mean nothing, so --write cannot publish them");
if (flags.only && flags.write) refuse("--write records whole suites, so it cannot go with --only");

install();
const suites = await Promise.all(
  names.map(async (name) => ({ name, ...(await import(`./suites/${name}.js`)).default })),
);
suites.sort((a, b) => (a.order ?? 100) - (b.order ?? 100));

console.log(describeMachine());
const only = flags.only && new RegExp(flags.only, "i");
for (const suite of suites.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
  console.log(`\n${suite.title}`);
  const scratch = mkdtempSync(join(tmpdir(), "specdir-bench-"));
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
  // A suite that was skipped keeps what is recorded of it.
  if (flags.write && rows.length > 0) await publish(suites, { [suite.name]: { machine: describeMachine(), rows } });
}

function refuse(message) {
  console.error(`bench: ${message}`);
  process.exit(2);
}
