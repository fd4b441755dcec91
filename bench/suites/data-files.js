import { rmSync } from "node:fs";
import { join } from "node:path";
import { benchPath } from "../harness/install.js";
import { timeCommands } from "../harness/time-commands.js";
import { specs, writeData } from "../workloads/data-files.js";
import { write } from "../workloads/write-service.js";

const WHOLE = "JSON.parse and Ajv";
const ROWS = [
  {
    work: "300 MB of JSON",
    megabytes: 300,
    format: "json",
    spec: "output",
    peers: { [WHOLE]: ["whole", "output"] },
    targets: { [WHOLE]: 1.4 },
    headline: WHOLE,
  },
  {
    work: "300 MB of JSON Lines",
    megabytes: 300,
    format: "jsonl",
    spec: "record",
    peers: { "readline and Ajv": ["readline", "record"] },
    targets: { "readline and Ajv": 1.1 },
  },
  {
    work: "100 MB of CSV",
    megabytes: 100,
    rounds: 2,
    format: "csv",
    spec: "row",
    peers: { "csv-parse and Ajv": ["csv-parse", "row"] },
    targets: { "csv-parse and Ajv": 2.5 },
  },
  {
    work: "1 GB of JSON on one line",
    megabytes: 1000,
    format: "json",
    between: ",",
    spec: "output",
    peers: {},
    rounds: 1,
  },
];

const verdict = ({ stdout }) => JSON.parse(stdout).errors;

export default {
  title: "Data files",
  order: 60,
  method: `The time and peak memory of the whole process. The JSON is a list of records inside a dict, with one record
    of 230 bytes on each line. One in 100,000 has a fault, and every program must count the same number.`,
  *run({ quick, scratch, only }) {
    for (const [name, spec] of Object.entries(specs)) write(scratch, `specs/${name}.spec`, spec);
    for (const { work, megabytes, format, between, spec, peers, rounds = 3, ...marks } of ROWS) {
      if (only?.test(work) === false) continue;
      const file = join(scratch, `data.${format}`);
      const expected = writeData(file, format, (quick ? 2 : megabytes) * 1e6, between);
      const own = [benchPath("../bin/specdir.js"), "check", "--spec", spec, "--reporter", "json", file];
      const contenders = [
        { name: "specdir", node: own, verdict },
        ...Object.entries(peers).map(([name, [reader, schema]]) => ({
          name,
          node: [benchPath("peers/data-files.js"), reader, file, schema],
          verdict,
        })),
      ];
      const results = timeCommands(contenders, { rounds: quick ? 1 : rounds, cwd: scratch, expected, memory: true });
      yield { work, results, ...marks };
      rmSync(file);
    }
  },
};
