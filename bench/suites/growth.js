import { join } from "node:path";
import { benchPath } from "../harness/install.js";
import { timeCommands } from "../harness/time-commands.js";
import { write } from "../workloads/write-service.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const keyed = (count, name, value) => Object.fromEntries(times(count, (index) => [`${name}_${index}`, value]));
const INT = { type: "int" };

/** Each makes the files for a size, and names the command. It must exit with `status`, or else with 0. */
const ROWS = [
  {
    work: "columns of a CSV file",
    size: 1000,
    make: (count) => ({
      "specs/rows.spec": keyed(count, "column", INT),
      "rows.csv": `${Object.keys(keyed(count, "column"))}\n${`${times(count, String)}\n`.repeat(20)}`,
    }),
    command: "check rows.csv",
    maxRatio: 5,
  },
  {
    work: "layers of 30 keys",
    size: 100,
    make: (count) => ({
      "specs/app.spec": { __any_item__: INT },
      ...Object.fromEntries(times(count, (index) => [`layers/${index}.json`, keyed(30, `key${index}`, 1)])),
    }),
    command: "check --spec app --merge layers",
  },
  {
    work: "specs with `files`",
    size: 100,
    make: (count) =>
      Object.fromEntries(
        times(count, (index) => [
          [`specs/s${index}.spec`, { __spec__: { files: [`config/${index}/*.json`] }, a: INT }],
          [`config/${index}/a.json`, {}],
        ]).flat(),
      ),
    command: "check",
  },
  {
    work: "unknown keys, and as many known ones",
    size: 1000,
    make: (count) => ({ "specs/app.spec": keyed(count, "setting", INT), "app.json": keyed(count, "seting", 1) }),
    command: "check app.json",
    status: 1,
  },
  {
    work: "allowed values, with 10,000 wrong cells",
    size: 600,
    make: (count) => ({
      "specs/rows.spec": { zone: { type: "str", values: times(count, (index) => `Region/City_${index}`) } },
      "rows.csv": `zone\n${times(10_000, (index) => `region/city ${index % count}\n`).join("")}`,
    }),
    command: "check rows.csv",
    status: 1,
    maxRatio: 5,
  },
  {
    work: "specs in `export`, each with two chains",
    size: 30,
    make: (count) =>
      Object.fromEntries(
        times(count, (index) => {
          const next = { type: "dict", default: {}, spec_chain: `s${index + 1}` };
          return [
            `specs/s${index}.spec`,
            index < count - 1 ? { left: next, right: next } : { a: { ...INT, default: 1 } },
          ];
        }),
      ),
    command: "export s0",
  },
  {
    work: "keys in the HTML reference",
    size: 300,
    make: (count) => ({ "specs/app.spec": keyed(count, "key", { ...INT, default: 1, comment: "About this key" }) }),
    command: "docs --style html",
  },
  {
    work: "keys that `--fix` moves",
    size: 30,
    make: (count) => {
      const keys = times(count, (index) => [`key${index}`, { ...INT, renamed_from: `/old${index}` }]);
      return {
        "specs/app.spec": { db: { type: "dict", keys: Object.fromEntries(keys) } },
        "app.yaml": times(count, (index) => `# about ${index}\nold${index}: ${index}\n`).join(""),
      };
    },
    command: "check --fix app.yaml",
  },
];

export default {
  title: "Growth",
  order: 200,
  method: `A whole command at one size, and at ten times that size. The rows guard the code, and are not published.`,
  *run({ quick, scratch, only }) {
    for (const [row, { work, size, make, command, status = 0, maxRatio = 10 }] of ROWS.entries()) {
      if (only?.test(work) === false) continue;
      const counts = quick ? [2] : [size, size * 10];
      const contenders = counts.map((count) => {
        const cwd = join(scratch, `${row}-${count}`);
        const files = Object.entries(make(count));
        // A command may change its files.
        const prepare = () => files.forEach(([path, content]) => write(cwd, path, content));
        return { name: String(count), cwd, prepare, node: [benchPath("../bin/specdir.js"), ...command.split(" ")] };
      });
      const results = timeCommands(contenders, { rounds: quick ? 1 : 3, expected: status });
      yield { work: `${size.toLocaleString("en")} ${work}`, results, maxRatio, isDetail: true };
    }
  },
};
