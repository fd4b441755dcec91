// Checks a good and a bad configuration one level at a time, as a Specker program does.
import { readFileSync } from "node:fs";
import { SpecLoader } from "specdir";
import { renderDocs } from "specdir/docs";

const specs = new SpecLoader(new URL("specs", import.meta.url), { logger: { error: console.log, warn: console.log } });

for (const folder of ["good", "bad"]) {
  const config = JSON.parse(readFileSync(new URL(`${folder}/myfile.json`, import.meta.url), "utf8"));
  console.log(`Checking ${folder}/myfile.json`);
  const isValid = specs.compare("myfile.json", config) && specs.compare("myfile.json_time", config.time);
  console.log(isValid ? `Valid. With its defaults: ${JSON.stringify(config)}\n` : "Not valid.\n");
}

console.log(`The same specs as docs:\n\n${renderDocs(specs)}`);
