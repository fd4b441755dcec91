import { writeJson } from "../../formats/json/write-json.js";
import { exportSchema } from "../../json-schema/export/export-schema.js";
import type { Command } from "../command.js";
import { chosenSpec, openSpecs } from "../open/open-specs.js";
import { printIssues } from "../terminal.js";
import { deliver, OUTPUT_FLAGS, type OutputOptions } from "../write/deliver.js";

/** `specdir export`. */
export const exportSpec: Command<OutputOptions & { partial?: boolean }> = {
  name: "export",
  arguments: "[name]",
  summary: "Write a spec as JSON Schema, for editors and other validators",
  flags: [{ flags: "--partial", help: "require no key: for a file that is one layer of several" }, ...OUTPUT_FLAGS],
  examples: ["specdir export service -o service.schema.json", "specdir export service -o service.schema.json --check"],
  async run([given], options, terminal) {
    const catalog = await openSpecs(options, terminal);
    const name = chosenSpec(catalog, given);
    const { schema, warnings } = exportSchema(catalog, name, options.partial);
    printIssues(terminal, warnings);
    return deliver(`${writeJson(schema)}\n`, { ...options, catalog }, terminal);
  },
};
