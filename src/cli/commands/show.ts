import { writeJson } from "../../formats/json/write-json.js";
import { disk } from "../../node/disk.js";
import { type Command, Failure, parseLimits } from "../command.js";
import { READING_FLAGS, SOURCE_FLAGS } from "../open/inputs.js";
import { loadConfiguration, type LoadFlags } from "../open/load-configuration.js";
import { listOrigins } from "../report/list-origins.js";
import { configurationText } from "../write/configuration-text.js";

const NOTATIONS = ["json", "yaml", "toml", "env"] as const;

interface Options extends LoadFlags {
  to?: (typeof NOTATIONS)[number];
  reveal?: boolean;
  origin?: boolean;
}

/** `specdir show`. */
export const show: Command<Options> = {
  name: "show",
  arguments: "[files...]",
  summary: "Print the merged configuration with its defaults; with no files, that of the spec's layers",
  flags: [
    { flags: "--spec <name>", help: "the spec (default: that of the first file that has one, or the one with layers)" },
    ...READING_FLAGS,
    { flags: "--env", help: "the environment is a layer, as it is unless --no-env" },
    { flags: "--no-env", help: "the environment sets no key, and only chooses the stage and fills placeholders" },
    ...SOURCE_FLAGS,
    { flags: "--merge", help: "as for check; show always merges" },
    { flags: "--disjoint", help: "no two files may set one key" },
    { flags: "--partial", help: "no missing issues and no defaults" },
    { flags: "--no-exist", help: ":exist types do not look on disk" },
    {
      flags: "--to <format>",
      help: "print a file of this format, which with --reveal loads back to the same value",
      choices: NOTATIONS,
    },
    { flags: "--reveal", help: 'print secrets, not "***"' },
    { flags: "--origin", help: "list each value with its source and what it overrode" },
  ],
  examples: [
    "specdir show --spec service base.yaml prod.yaml",
    "specdir show config/prod.yaml --no-env --origin",
    "specdir show --spec service --set db.port=5 --to yaml",
  ],
  async run(files, options, terminal) {
    const { to, reveal = false } = options;
    if (options.origin && options.to) throw new Failure("--origin and --to each choose the layout: give one of them");
    const report = await loadConfiguration(files, options, terminal, "name the files to show, or a spec with --spec");
    if (report === undefined) return 1;
    if (to === undefined) {
      const value = reveal ? report.value : report.secrets.redact(report.value);
      terminal.out.write(options.origin ? listOrigins(report, value, reveal) : `${writeJson(value)}\n`);
      return 0;
    }
    const loading = { host: disk, limits: parseLimits(options), yaml: options.yaml, partial: options.partial };
    terminal.out.write(configurationText(report, { ...loading, format: to, reveal }));
    return 0;
  },
};
