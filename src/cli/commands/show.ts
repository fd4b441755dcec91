import { dictOf } from "../../base/dict.js";
import { formatPath, type Path } from "../../base/path.js";
import { causeOf } from "../../base/system-error.js";
import { withUnits } from "../../config/durations.js";
import { replaceParts } from "../../config/merge/replace-parts.js";
import { toVariables } from "../../config/variables/to-variables.js";
import { writeJson } from "../../formats/json/write-json.js";
import { writeDocument } from "../../formats/write-document.js";
import type { Rule } from "../../rules/rule.js";
import type { Command } from "../command.js";
import { Failure } from "../failure.js";
import { READING_FLAGS, SOURCE_FLAGS } from "../open/inputs.js";
import { loadConfiguration, type LoadFlags } from "../open/load-configuration.js";
import { listOrigins } from "../report/list-origins.js";
import type { Terminal } from "../terminal.js";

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
    { flags: "--to <format>", help: "the format to print (default: json)", choices: NOTATIONS },
    { flags: "--reveal", help: 'print secrets, not "***"' },
    { flags: "--origin", help: "list each value with its source and what it overrode" },
  ],
  examples: [
    "specdir show --spec service base.yaml prod.yaml",
    "specdir show config/prod.yaml --no-env --origin",
    "specdir show --spec service --set db.port=5 --to yaml",
  ],
  async run(files, options, terminal) {
    const { to = "json", reveal = false } = options;
    if (options.origin && options.to) throw new Failure("--origin and --to each choose the layout: give one of them");
    const report = await loadConfiguration(files, options, terminal, "name the files to show, or a spec with --spec");
    if (report === undefined) return 1;
    const shown = reveal ? report.value : report.secrets.redact(report.value);
    // What --to writes is a file, in which a duration needs its unit.
    const value = options.to ? withUnits(report.root, shown) : shown;
    terminal.out.write(options.origin ? listOrigins(report, value, reveal) : textOf(report.root, value, to, terminal));
    return 0;
  },
};

function textOf(root: Rule, value: unknown, format: NonNullable<Options["to"]>, { err }: Terminal): string {
  if (format === "json") return `${writeJson(value).trimEnd()}\n`;
  const leaveOut = (why: string) => (path: Path) =>
    err.write(`warning: ${formatPath(path) || "the value"} is left out: ${why}\n`);
  const withoutNulls = (part: unknown, path: Path) =>
    part === null && typeof path.at(-1) === "string" ? void leaveOut("TOML has no null")(path) : part;
  const written =
    format === "env"
      ? dictOf(toVariables(root, value, leaveOut("no variable can give it")).map(({ name, text }) => [name, text]))
      : format === "toml"
        ? replaceParts(value, withoutNulls)
        : value;
  try {
    return writeDocument(written, format);
  } catch (error) {
    throw new Failure(causeOf(error));
  }
}
