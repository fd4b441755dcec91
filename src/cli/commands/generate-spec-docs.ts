import { visible } from "../../base/text.js";
import { listOf } from "../../rules/spec.js";
import { type Command, Failure } from "../command.js";
import { docs, type DocsFlags } from "./docs.js";

/** `generate-spec-docs`. */
export const generateSpecDocs: Command<DocsFlags & { path?: string; outfile?: string; verbose?: boolean }> = {
  name: "generate-spec-docs",
  arguments: "[names...]",
  summary: "Write the docs of a directory of specs to a file; --style list is Specker's layout",
  flags: [
    { flags: "-p, --path <dir>", help: "the directory of the .spec files" },
    { flags: "-o, --outfile <file>", help: "the file to write; its folder is created" },
    { flags: "--output <file>", help: "the same as --outfile" },
    { flags: "-v, --verbose", help: "name the directory on standard error" },
    ...docs.flags.filter(({ flags }) => /^--(?:style|flat|template|inject|check|force)\b/.test(flags)),
  ],
  examples: [
    "generate-spec-docs -p specs -o docs/configuration.md",
    "generate-spec-docs -p specs -o OPTIONS.md --style list",
  ],
  run(names, { path, outfile, verbose, ...options }, terminal) {
    const output = outfile ?? options.output;
    const specs = [...listOf(options.specs), ...listOf(path)];
    if (specs.length === 0) throw new Failure("name the directory of the .spec files with -p");
    if (output === undefined && !options.inject) throw new Failure("name the file to write with -o, or with --inject");
    if (verbose) terminal.err.write(`reading ${visible(specs.join(", "))}\n`);
    return docs.run(names, { ...options, specs, output }, terminal);
  },
};
