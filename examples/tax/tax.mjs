// node tax.mjs [REFORM.json]: the tax of a single person who earns 60,000, year by year.
import { readFileSync } from "node:fs";
import { Parameters } from "specdir/parameters";

const INCOME = 60_000;
const INFLATION = { 2025: 0.03, 2026: 0.025, 2027: 0.02 };

const policy = new Parameters(new URL("policy.json", import.meta.url), { rates: (name, year) => INFLATION[year] });

for (const file of process.argv.slice(2)) {
  const { ok, issues } = policy.adjust(JSON.parse(readFileSync(file, "utf8")));
  for (const { severity, message } of issues) console.error(`${severity}: ${message}`);
  if (!ok) process.exit(1);
}

for (const { year } of policy.select("basic_rate")) {
  const get = (name) => policy.select(name, { year, status: "single" })[0].value;
  const basic = Math.max(0, Math.min(INCOME, get("threshold")) - get("allowance")) * get("basic_rate");
  const higher = Math.max(0, INCOME - get("threshold")) * get("higher_rate");
  console.log(year, (basic + higher).toFixed(2));
}
