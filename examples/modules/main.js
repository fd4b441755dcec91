// node main.js FILE…: loads the settings of all modules from several files, no two of which may set one key.
import { readFileSync } from "node:fs";
import { SpecLoader } from "specdir";
import { fromModules } from "specdir/json-schema";

const schemaOf = (module) => JSON.parse(readFileSync(new URL(`schemas/${module}.json`, import.meta.url), "utf8"));
const specs = new SpecLoader(fromModules({ core: schemaOf("core"), rain: schemaOf("rain") }, "model"));

const { ok, value, issues } = specs.tryLoad("model", { files: process.argv.slice(2), disjoint: true });
for (const { file, line, message, hint } of issues) console.error(`${file}:${line}: ${message} (${hint})`);
if (!ok) process.exit(1);
console.log(JSON.stringify(value));
