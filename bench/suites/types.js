import { createRequire } from "node:module";
import { timeCommands } from "../harness/time-commands.js";
import { writeProject } from "../workloads/write-service.js";

const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const FLAGS = "--strict --skipLibCheck --module nodenext".split(" ");

const RULES = [
  { type: "port", default: 8080, env: "PORT" },
  { values: ["debug", "info", "warn"], default: "info" },
  { type: "url", required: true, secret: true },
  { type: "duration", default: "5s", max: "1m" },
  { default: true, comment: "A switch" },
  { type: "int", min: 1, nullable: true },
  { type: "list", items: { type: "hostname" }, default: [] },
  { type: "dict", items: { type: "bytes" } },
  { any_of: [{ values: [false] }, { keys: { size: { default: 5 } } }] },
  { type: ["str", "int"], required: true },
];

/** A module with a spec of that many sections of ten keys. The assignment makes the compiler work out every type. */
function moduleOf(sections) {
  const keysOf = (section) => Object.fromEntries(RULES.map((rule, index) => [`key${section}_${index}`, rule]));
  const entries = Array.from({ length: sections }, (_, section) => [`section${section}`, { keys: keysOf(section) }]);
  return `import { defineSpec } from "specdir";
    export const app = defineSpec(${JSON.stringify(Object.fromEntries(entries))});
    const config: Record<string, Record<string, string | number | boolean | object | null>> = app.load();`;
}

export default {
  title: "Inferred types",
  order: 70,
  method: `The time of \`tsc --strict\` for a module that defines a spec, in sections of ten keys, and uses each key's type.
    Declarations also spell out the type of the overrides.`,
  *run({ quick, scratch }) {
    writeProject(scratch, { "large.mts": moduleOf(50), "small.mts": moduleOf(1) });
    const contenders = Object.entries({
      "500 keys": "--noEmit large.mts",
      "With declarations": "--declaration --emitDeclarationOnly large.mts",
      "10 keys": "--noEmit small.mts",
    }).map(([name, rest]) => ({ name, node: [TSC, ...FLAGS, ...rest.split(" ")] }));
    const results = timeCommands(contenders, { rounds: quick ? 1 : 3, cwd: scratch, expected: 0 });
    yield { work: "`tsc` on a defined spec of 500 keys", results };
  },
};
