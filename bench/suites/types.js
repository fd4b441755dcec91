import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { timeCommands } from "../harness/time-commands.js";
import { writeProject } from "../workloads/write-service.js";

const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const FLAGS = "--strict --skipLibCheck --module nodenext --declaration --emitDeclarationOnly".split(" ");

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

/** A module with a spec of that many sections of ten keys. Its declarations make the compiler work out every type. */
function moduleOf(sections) {
  const keysOf = (section) => Object.fromEntries(RULES.map((rule, index) => [`key${section}_${index}`, rule]));
  const entries = Array.from({ length: sections }, (_, section) => [`section${section}`, { keys: keysOf(section) }]);
  return `import { defineSpec } from "specdir";
    export const app = defineSpec(${JSON.stringify(Object.fromEntries(entries))});`;
}

export default {
  title: "Inferred types",
  order: 70,
  method: `The time of \`tsc --strict --declaration\` for a module that exports a defined spec, in sections of ten keys. The
    declarations make it infer every key, as loaded and as an override.`,
  *run({ quick, scratch }) {
    const sizes = { "500 keys": 50, "No keys": 0 };
    const files = Object.values(sizes).map((sections) => [`spec${sections}.mts`, moduleOf(sections)]);
    writeProject(scratch, Object.fromEntries(files));
    const contenders = Object.entries(sizes).map(([name, sections]) => ({
      name,
      node: [TSC, ...FLAGS, `spec${sections}.mts`],
      verdict: ({ status }) => {
        const declarations = readFileSync(join(scratch, `spec${sections}.d.mts`), "utf8");
        return status === 0 && (declarations.match(/_0: number;/g)?.length ?? 0) === sections;
      },
    }));
    const results = timeCommands(contenders, { rounds: quick ? 1 : 5, cwd: scratch, expected: true });
    yield { work: "Compiling a spec with `defineSpec`", results };
  },
};
