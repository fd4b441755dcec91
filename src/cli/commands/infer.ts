import { type Dict, isDict, setOwn } from "../../base/dict.js";
import { visible } from "../../base/text.js";
import { guessTypes } from "../../derive/guess-types.js";
import { infer as inferSpec } from "../../derive/infer.js";
import { writeCompactJson } from "../../formats/json/write-compact-json.js";
import { escapeKey } from "../../rules/spec.js";
import type { Command } from "../command.js";
import { Failure } from "../failure.js";
import { inputsOf, READING_FLAGS, readingOf, TABLE_FLAGS, type ReadingOptions } from "../inputs.js";
import { parseLimits } from "../parse-limits.js";
import { readValue } from "../read-value.js";
import { deliver, OUTPUT_FLAGS, type OutputOptions } from "../write/deliver.js";

/** `specdir infer`. */
export const infer: Command<ReadingOptions & OutputOptions & { defaults?: boolean; each?: boolean }> = {
  name: "infer",
  arguments: "<files...>",
  summary: "Write a spec that these sample files pass",
  flags: [
    { flags: "--defaults", help: "make the first sample's values the defaults, where keys would be required" },
    { flags: "--each", help: "each file is a list, and its items are the samples" },
    ...READING_FLAGS,
    ...TABLE_FLAGS.slice(0, 2),
    ...OUTPUT_FLAGS,
  ],
  examples: ["specdir infer config/*.yaml -o specs/config.spec", "specdir infer --defaults settings.json"],
  async run(files, options, terminal) {
    const limits = parseLimits(options);
    const samples: { value: unknown; untyped: boolean }[] = [];
    const columns: string[] = [];
    for (const input of await inputsOf(files, options, terminal, limits.size)) {
      const file = await readValue(
        input,
        { ...readingOf(options), limits, keepOrder: true, standardNumbers: true },
        terminal,
      );
      if (file === undefined) throw new Failure(`no spec was inferred, because ${visible(input.name)} has errors`);
      columns.push(...(file.columns ?? []));
      const values = file.records || options.each ? file.value : [file.value];
      if (!Array.isArray(values)) throw new Failure(`--each needs a list, and ${visible(input.name)} holds none`);
      for (const value of values) samples.push({ value, untyped: file.untyped && isDict(value) });
    }
    if (samples.length === 0) throw new Failure("there is no record to infer a spec from");
    const guessed = guessTypes(samples.filter(({ untyped }) => untyped).map(({ value }) => value as Dict)).values();
    const values = samples.map(({ value, untyped }) => (untyped ? guessed.next().value : value));
    const spec = inferSpec(values, { defaults: options.defaults });
    // A column whose cells are all empty is in no record.
    for (const key of columns.map(escapeKey)) if (!Object.hasOwn(spec, key)) setOwn(spec, key, { type: "str" });
    return deliver(writeCompactJson(spec), options, terminal, files);
  },
};
