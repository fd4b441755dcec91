import { formatPath } from "../../base/path.js";
import { Concealment } from "../../generate/concealment.js";
import { allRoots } from "../../generate/roots.js";
import { Outline } from "../../generate/starter/outline.js";
import { writeStarter } from "../../generate/starter/write-starter.js";
import type { Command } from "../command.js";
import { openSpecs } from "../open-specs.js";
import { starterFormat, TO_FLAG } from "../starter-format.js";
import { deliver, OUTPUT_FLAGS, type OutputOptions } from "../write/deliver.js";
import { specFilesOf } from "../write/refuse-input.js";

/** `specdir example`. */
export const example: Command<OutputOptions & { to?: string }> = {
  name: "example",
  arguments: "<name>",
  summary: "Write a starter file with the comments, the defaults and the examples of a spec; secrets stay blank",
  flags: [TO_FLAG, ...OUTPUT_FLAGS],
  examples: ["specdir example service --to yaml", "specdir example service -o .env.example --check"],
  async run([name = ""], options, terminal) {
    const catalog = await openSpecs(options, terminal);
    const root = catalog.root(name, "describe");
    const { value, notes } = new Outline(root, new Concealment(allRoots(catalog)));
    const text = writeStarter(root, value, starterFormat(name, options), notes, (path) =>
      terminal.err.write(`warning: ${formatPath(path)} is left out, since no variable sets it\n`),
    );
    return deliver(text, options, terminal, specFilesOf(catalog));
  },
};
