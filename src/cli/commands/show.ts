import { writeJson } from "../../formats/json/write-json.js";
import { hideSecrets } from "../../rules/secrets.js";
import { withBase } from "../../node/check-file.js";
import { checkLayers } from "../../config/check-layers.js";
import { SpecChooser } from "../../node/spec-chooser.js";
import { noSpecFor, specOfAny } from "../choose-spec.js";
import type { Command } from "../command.js";
import { Failure } from "../failure.js";
import { inputsOf, READING_FLAGS, type ReadingOptions } from "../inputs.js";
import { openSpecs } from "../open-specs.js";
import { parseLimits } from "../parse-limits.js";
import { listOrigins } from "../report/list-origins.js";
import { createReporter } from "../report/reporter.js";

interface Options extends ReadingOptions {
  spec?: string;
  env?: boolean;
  disjoint?: boolean;
  partial?: boolean;
  exist: boolean;
  reveal?: boolean;
  origin?: boolean;
}

/** `specdir show`. */
export const show: Command<Options> = {
  name: "show",
  arguments: "[files...]",
  summary: "Print the merged configuration with its defaults, as JSON",
  flags: [
    { flags: "--spec <name>", help: "the spec (default: that of the first file that has one)" },
    ...READING_FLAGS,
    { flags: "--env", help: "the environment is a layer too" },
    { flags: "--merge", help: "as for check; show always merges" },
    { flags: "--disjoint", help: "no two files may set one key" },
    { flags: "--partial", help: "no missing issues and no defaults" },
    { flags: "--no-exist", help: ":exist types do not look on disk" },
    { flags: "--reveal", help: 'print secrets, not "***"' },
    { flags: "--origin", help: "list each value with its source and what it overrode" },
  ],
  examples: ["specdir show --spec service base.yaml prod.yaml", "specdir show config/prod.yaml --env --origin"],
  async run(files, options, terminal) {
    if (files.length === 0 && options.spec === undefined)
      throw new Failure("name the files to show, or a spec with --spec");
    const limits = parseLimits(options);
    const catalog = await openSpecs(options, terminal);
    const chooser = new SpecChooser(catalog);
    const given = await inputsOf(files, options, terminal, limits.size);
    const name = options.spec ?? specOfAny(chooser, given);
    if (name === undefined) throw noSpecFor(catalog, given[0]?.name ?? "");

    const { yaml, disjoint, partial } = options;
    const env = options.env ? terminal.env : undefined;
    const checking = { limits, yaml, disjoint, partial, env, noExist: !options.exist, keepOrder: true, frames: true };
    const spec = catalog.root(name, "deep");
    const inputs = given.length === 1 && given[0] ? withBase(chooser, name, given[0], checking).inputs : given;
    const report = checkLayers(spec, inputs, checking);
    createReporter("pretty", terminal.err, terminal.env).issues(report.issues.toArray(), report.frames);
    if (report.issues.errors > 0) return 1;

    const value = options.reveal ? report.value : hideSecrets(report.root, report.value);
    terminal.out.write(
      options.origin ? listOrigins(report, value, options.reveal ?? false) : `${writeJson(value).trimEnd()}\n`,
    );
    return 0;
  },
};
