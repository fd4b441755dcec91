// specdir's side of suites/parameters.js: node parameters.js JOB.json. It does what parameters.py does.
import { readFileSync } from "node:fs";
import { Parameters } from "specdir/parameters";

const job = JSON.parse(readFileSync(process.argv[2], "utf8"));
const loads = [];
const adjustments = [];
let policy;
for (let repeat = 0; repeat < job.repeats; repeat++) {
  const start = performance.now();
  policy = new Parameters(job.defaults, { extend: "year" });
  const loaded = performance.now();
  const { ok, issues } = policy.adjust(job.adjustment);
  adjustments.push((performance.now() - loaded) / 1000);
  loads.push((loaded - start) / 1000);
  if (!ok) throw new Error(issues[0].message);
}

const names = Object.keys(JSON.parse(readFileSync(job.defaults, "utf8"))).filter((name) => name !== "schema");
const values = Object.fromEntries(names.map((name) => [name, policy.select(name)]));
console.log(JSON.stringify({ loads, adjustments, values }));
