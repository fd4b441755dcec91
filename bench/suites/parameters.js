import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { agree } from "../harness/agree.js";
import { benchPath } from "../harness/install.js";
import { environment } from "../harness/machine.js";
import { median } from "../harness/median.js";

const POLICY = benchPath("../../shared/conformance/paramtools/defaults/policy_current_law.json");
const PYTHON = process.env.PARAMTOOLS_PYTHON ?? "python3";
const STATUSES = ["single", "mjoint", "mseparate", "headhh", "widow"];

const inYear = (value) => [{ year: 2027, value }];
const byStatus = (value) => STATUSES.map((MARS) => ({ year: 2027, MARS, value }));
const adjustment = {
  II_rt1: inYear(0.11),
  II_rt2: inYear(0.13),
  II_rt3: inYear(0.23),
  II_rt7: inYear(0.4),
  II_em: inYear(1000),
  CTC_c: inYear(2500),
  SS_Earnings_c: inYear(250_000),
  STD: byStatus(20_000),
  II_brk1: byStatus(15_000),
  II_brk2: byStatus(60_000),
};

export default {
  title: "Labelled parameters",
  order: 110,
  method: `Tax-Calculator's \`policy_current_law.json\` (CC0) has 12,121 values once they are extended by year. A time is by
    the clock, without the import. \`PARAMTOOLS_PYTHON\` names a Python that has ParamTools.`,
  *run({ quick, scratch }) {
    if (!existsSync(POLICY)) return console.log(`  skipped: there is no ${POLICY}`);
    if (spawnSync(PYTHON, ["-c", "import paramtools"]).status !== 0) {
      return console.log(`  skipped: ${PYTHON} cannot import paramtools; set PARAMTOOLS_PYTHON to a Python that can`);
    }
    const job = join(scratch, "job.json");
    writeFileSync(job, JSON.stringify({ defaults: POLICY, adjustment, repeats: quick ? 1 : 5 }));
    const runOnce = (program, script) =>
      JSON.parse(execFileSync(program, [benchPath(script), job], { env: environment, maxBuffer: 1e8 }));
    const rounds = Array.from({ length: quick ? 1 : 3 }, () => [
      runOnce(process.execPath, "workloads/parameters.js"),
      runOnce(PYTHON, "workloads/parameters.py"),
    ]);
    const names = ["specdir", `ParamTools ${rounds[0][1].version}`];
    for (const round of rounds)
      agree(round.map(({ values }, at) => ({ name: names[at], verdict: inAnyOrder(values) })));

    const results = (samplesOf) =>
      names.map((name, at) => ({ name, seconds: median(rounds.flatMap((round) => samplesOf(round[at]))) }));
    yield {
      work: "Load 252 parameters, extended by year",
      results: results((run) => run.loads),
    };
    yield { work: "Adjust ten of those parameters", results: results((run) => run.adjustments) };
  },
};

/** ParamTools marks the values that it filled in with `_auto`. */
function inAnyOrder(values) {
  const spell = ({ _auto, ...object }) => JSON.stringify(Object.entries(object).sort());
  return Object.fromEntries(Object.entries(values).map(([name, objects]) => [name, objects.map(spell).sort()]));
}
