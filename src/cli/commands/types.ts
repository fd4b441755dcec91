import { SpecError } from "../../base/errors.js";
import type { Severity } from "../../base/issue.js";
import { embedSpecs, publicSpecs } from "../../generate/types/embed-specs.js";
import { writeTypes } from "../../generate/types/write-types.js";
import type { Catalog } from "../../link/catalog.js";
import { FileCatalog } from "../../node/file-catalog.js";
import { type Command, Failure } from "../command.js";
import { openSpecs } from "../open/open-specs.js";
import { SCHEMA_FLAGS } from "../open/schema-flags.js";
import { printIssues, type Terminal } from "../terminal.js";
import { deliver, OUTPUT_FLAGS, type OutputOptions } from "../write/deliver.js";

/** `specdir types`. */
export const types: Command<OutputOptions & { embed?: boolean }> = {
  name: "types",
  arguments: "[names...]",
  summary: "Write TypeScript declarations for the values that the specs give",
  flags: [
    { flags: "--embed", help: "also export the specs themselves, for a bundled program" },
    ...SCHEMA_FLAGS,
    ...OUTPUT_FLAGS,
  ],
  examples: ["specdir types -o src/specs.ts", "specdir types --embed client -o src/specs.ts --check"],
  async run(given, options, terminal) {
    if (options.embed && /\.d\.[cm]?ts$/i.test(options.output ?? ""))
      throw new Failure("--embed writes a value, which a declaration file cannot hold: name a .ts file");
    const catalog = await openSpecs(options, terminal);
    const names = given.length > 0 ? given : catalog.names;
    const text = options.embed ? withSpecs(catalog, names, terminal) : writeTypes(catalog, names);
    return deliver(text, { ...options, catalog }, terminal);
  },
};

/** The types are those of the embedded specs, in which a secret has no default and may therefore be absent. */
function withSpecs(catalog: Catalog, names: readonly string[], terminal: Terminal): string {
  const { specs, changed, revealing } = publicSpecs(catalog, names);
  const issuesAt = (places: typeof changed, message: string, hint: string, severity: Severity) =>
    places.map(({ spec, path }) => catalog.source(spec).issue(path, message, hint, severity));
  if (revealing.length > 0) {
    const message = "lists what a secret may be, which --embed would write into the bundle";
    const hint = "remove the list, or give the loader the spec directory in place of --embed";
    throw new SpecError(issuesAt(revealing, message, hint, "error"));
  }
  const leftOut = "holds a secret, which --embed leaves out: the embedded specs do not fill it in";
  printIssues(terminal, issuesAt(changed, leftOut, "give it in a file or a variable", "warning"));
  // Whatever the copies warn of has been said of their files.
  const embedded = new FileCatalog({ warn() {} });
  for (const [name, spec] of Object.entries(specs)) embedded.addSpec(name, spec);
  return `${writeTypes(embedded)}\n${embedSpecs(specs)}`;
}
