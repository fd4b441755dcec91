import { setOwn } from "../../base/dict.js";
import { formatPath } from "../../base/path.js";
import { plural, visible } from "../../base/text.js";
import type { InferOptions } from "../../infer/inference.js";
import { shortenSpec } from "../../link/short-forms.js";
import { writeCompactJson } from "../../formats/json/write-compact-json.js";
import { escapeKey } from "../../rules/spec.js";
import { type Command, parseLimits } from "../command.js";
import { inputsOf, READING_FLAGS, readingOf, TABLE_FLAGS, type ReadingOptions } from "../open/inputs.js";
import { readSamples } from "../infer/read-samples.js";
import { deliver, OUTPUT_FLAGS, type OutputOptions } from "../write/deliver.js";

/** `specdir infer`. */
export const infer: Command<ReadingOptions & OutputOptions & InferOptions & { each?: boolean }> = {
  name: "infer",
  arguments: "<files...>",
  summary: "Write a spec that these sample files pass, with their comments and without their secrets",
  flags: [
    { flags: "--defaults", help: "the first sample's values are the defaults, and the others override it" },
    {
      flags: "--unknown <verdict>",
      help: "what a key that no sample has is, in every block (default: error)",
      choices: ["error", "warning", "allow"],
    },
    { flags: "--each", help: "each file is a list, and its items are the samples" },
    ...READING_FLAGS,
    ...TABLE_FLAGS.slice(0, 2),
    ...OUTPUT_FLAGS,
  ],
  examples: [
    "specdir infer config/*.yaml -o specs/config.spec",
    "specdir infer --defaults .env.example -o specs/app.spec",
    "specdir infer --defaults --unknown warning values.yaml -o specs/values.spec",
  ],
  async run(files, options, terminal) {
    const limits = parseLimits(options);
    const inputs = await inputsOf(files, options, terminal, limits.size);
    const reading = { ...readingOf(options), limits, keepOrder: true, standardNumbers: true, each: options.each };
    const { samples, columns } = await readSamples(inputs, reading, terminal);
    const { spec, marked } = samples.infer(options);
    if (samples.unexpanded !== undefined) {
      const name = visible(samples.unexpanded);
      terminal.err.write(`warning: the placeholders of ${name} cannot be filled, so the spec expands none\n`);
    }
    // A column whose cells are all empty is in no record.
    for (const key of columns.map(escapeKey)) if (!Object.hasOwn(spec, key)) setOwn(spec, key, { type: "str" });
    const code = deliver(writeCompactJson(shortenSpec(spec)), options, terminal, files);
    const names = marked.map((path) => visible(formatPath(path).replaceAll("[0]", "[]") || "the whole value"));
    if (marked.length > 0 && !options.check)
      terminal.err.write(
        `${plural(marked.length, "key")} marked as secret, with no value copied: ${names.join(", ")}\n`,
      );
    return code;
  },
};
