import { benchPath } from "../harness/install.js";
import { timeCommands } from "../harness/time-commands.js";
import { service } from "../workloads/service.js";
import { valuesOf } from "../workloads/values-of.js";
import { write, writeService } from "../workloads/write-service.js";
import { yamlOf } from "../workloads/yaml-of.js";

const ROWS = [
  { work: "5,000 JSON files", count: 5000, ending: "json", targets: { "ajv-cli": 1.5 }, headline: "ajv-cli" },
  { work: "2,000 YAML files", count: 2000, ending: "yaml", targets: { "ajv-cli": 1.5 } },
  { work: "one JSON file", count: 1, ending: "json" },
];

/** Each verdict is the exit status, as pass or fail, with the files that the output blames. */
function contenders(folder, ending) {
  const blames = (pattern) => (run) => {
    const files = [...(run.stdout + run.stderr).matchAll(pattern)].map(([, file]) => file);
    return { passes: run.status === 0, faulty: [...new Set(files)].sort() };
  };
  const ajv = ["validate", "--all-errors", "--errors=line", "-s", "schema.json", "-d", `${folder}/*.${ending}`];
  return [
    {
      name: "specdir",
      node: [benchPath("../bin/specdir.js"), "check", "--spec", "root", folder],
      verdict: blames(/(\d+)\.\w+:\d+:\d+: error/g),
    },
    {
      name: "ajv-cli",
      node: [benchPath("node_modules/ajv-cli/dist/index.js"), ...ajv],
      verdict: blames(/(\d+)\.\w+ invalid/g),
    },
    {
      name: "Sourcemeta",
      command: [sourcemeta(), "validate", "schema.json", folder, "--continue"],
      verdict: blames(/^fail: .*?(\d+)\.\w+$/gm),
    },
  ];
}

/** The native program itself: its npm launcher would add a start of Node. */
function sourcemeta() {
  const system = { win32: "windows" }[process.platform] ?? process.platform;
  const name = `jsonschema-${system}-${process.arch === "x64" ? "x86_64" : process.arch}`;
  return benchPath(`node_modules/@sourcemeta/jsonschema/build/github-releases/${name}`);
}

export default {
  title: "The command line",
  order: 50,
  method: `The time of the whole process, on files with the 40 keys. One in 500 has a fault, and all programs must name the
    same ones. Sourcemeta's \`jsonschema\` is a native program, run without its npm launcher.`,
  *run({ quick, scratch, only }) {
    writeService(scratch);
    for (const [row, { work, count, ending, ...marks }] of ROWS.entries()) {
      if (only?.test(work) === false) continue;
      const folder = `files-${row}`;
      const values = valuesOf(service, "complete", quick ? Math.min(count, 20) : count);
      const spoiled = valuesOf(service, "faulty", 10);
      const faulty = [];
      values.forEach((complete, index) => {
        const value = index % 500 === 9 ? spoiled[faulty.push(String(index)) - 1] : complete;
        write(scratch, `${folder}/${index}.${ending}`, ending === "json" ? value : `${yamlOf(value)}\n`);
      });
      const expected = { passes: faulty.length === 0, faulty: faulty.sort() };
      const rounds = quick ? 1 : count === 1 ? 15 : 7;
      const results = timeCommands(contenders(folder, ending), { rounds, cwd: scratch, expected });
      yield { work: `\`check\`, ${work}`, results, ...marks };
    }
  },
};
