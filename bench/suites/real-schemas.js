import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import { benchPath } from "../harness/install.js";
import { timeCalls } from "../harness/time-calls.js";

const module = "workloads/real-schemas.js";
// A mean over fifty schemas is steady with less time for each.
const EFFORT = { processes: 1, warmUp: 400, rounds: 11, each: 6 };

const MARKS = { valid: { targets: { Ajv: 1.2 }, headline: "Ajv" }, invalid: { targets: { Ajv: 0.17 } } };

const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, one) => sum + Math.log(one), 0) / numbers.length);
const ratioOf = ({ results: [own, peer] }) => peer.seconds / own.seconds;

export default {
  title: "Real schemas",
  order: 30,
  method: `The CPU time of one call on a parsed file, with SchemaStore's schemas (Apache-2.0) and their own test files.
    specdir runs \`validate\` with what \`specdir import\` wrote, and gives a copy with the defaults, or issues with their
    messages. Ajv has \`allErrors\` and ajv-formats, and fills nothing in.`,
  async *run({ quick, scratch, only }) {
    const all = (await import(`../${module}`)).realSchemas();
    if (all.length === 0) return console.log("  skipped: there are no schemas in ../shared");
    const chosen = all.filter(({ name }, index) => (only ? only.test(name) : !quick || index % 25 === 0));
    const rows = { valid: [], invalid: [] };
    for (const [index, { name, schema, neighbours, ...files }] of chosen.entries()) {
      const specs = join(scratch, String(index));
      const flags = ["-o", specs, "--name", "root", ...(neighbours.length > 0 ? ["--refs", dirname(schema)] : [])];
      execFileSync(process.execPath, [benchPath("../bin/specdir.js"), "import", schema, ...flags]);
      for (const sort of Object.keys(rows).filter((one) => files[one].length > 0)) {
        const count = files[sort].length * Math.ceil(100 / files[sort].length);
        const argument = { schema, neighbours, files: files[sort], count };
        const contenders = [
          { name: "specdir", module, argument: { ...argument, specs } },
          { name: "Ajv", module, argument },
        ];
        const expected = Array(count).fill(sort === "valid");
        const results = await timeCalls(contenders, { quick, expected, effort: EFFORT });
        rows[sort].push({ name, results });
        yield { work: `${name}, ${sort} files`, results, isDetail: true };
      }
    }
    for (const [sort, each] of Object.entries(rows).filter(([, { length }]) => length > 0)) {
      const means = each[0].results.map(({ name }, at) => ({
        name,
        seconds: geometricMean(each.map(({ results }) => results[at].seconds)),
      }));
      const [worst] = each.toSorted((a, b) => ratioOf(a) - ratioOf(b));
      const work = `${each.length} real schemas, ${sort} files`;
      yield { work: `${work}, geometric mean`, results: means, ...MARKS[sort] };
      yield { work: `The worst of those ${each.length}, ${worst.name}`, results: worst.results };
    }
  },
};
