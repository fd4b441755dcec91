import { formatPath } from "../../base/path.js";
import { toVariables } from "../../config/variables/to-variables.js";
import { variablesOf } from "../../config/variables/variables.js";
import { disk } from "../../node/disk.js";
import type { Command } from "../command.js";
import { Failure } from "../failure.js";
import { READING_FLAGS, SOURCE_FLAGS } from "../open/inputs.js";
import { loadConfiguration, type LoadFlags } from "../open/load-configuration.js";
import { startProgram } from "../start-program.js";

/** `specdir run`. */
export const runProgram: Command<LoadFlags & { afterDashes?: string[] }> = {
  name: "run",
  arguments: "[files...]",
  summary: "Load a configuration with the environment, and start the command after -- with it as variables",
  flags: [
    { flags: "--spec <name>", help: "the spec (default: that of the first file that has one, or the one with layers)" },
    ...READING_FLAGS,
    ...SOURCE_FLAGS,
    { flags: "--no-exist", help: ":exist types do not look on disk" },
  ],
  examples: [
    "specdir run --spec app -- python main.py",
    "specdir run config/prod.yaml --set db.port=5 -- ./server --verbose",
  ],
  async run(args, options, terminal) {
    // Without `--`, the command's own flags would be taken for ours, and its words for files.
    const [program, ...words] = options.afterDashes ?? [];
    if (!program) throw new Failure("name the command after --, as in: specdir run --spec app -- node main.js");
    const files = args.slice(0, -words.length - 1);
    const report = await loadConfiguration(
      files,
      { ...options, env: true },
      terminal,
      "name a spec with --spec, or the files to load",
    );
    if (report === undefined) return 1;

    const warn = (text: string) => terminal.err.write(`warning: ${text}\n`);
    const { root, value } = report;
    const env = { ...terminal.env };
    const fold = (name: string) => (disk.isWindows ? name.toUpperCase() : name);
    const inherited = new Map(Object.keys(env).map((name) => [fold(name), name]));
    const variables = toVariables(root, value, (path) =>
      warn(`${formatPath(path) || "the value"} is left out: no variable can give it`),
    );
    // The variables that were read are replaced by checked ones: a program may refuse NAME beside NAME_FILE.
    const given = new Set(variables.map(({ name }) => fold(name)));
    for (const { name = "" } of report.layers.flatMap(({ kind, entries }) => (kind === "env" ? entries : [])))
      if (given.has(fold(name).replace(/_FILE$/, ""))) delete env[name];
    for (const { name, text, path } of variables) {
      const own = inherited.get(fold(name)) ?? name;
      if (env[own] !== undefined && env[own] !== text && variablesOf(root).targetsOf(name, false).length === 0)
        warn(
          `${formatPath(path)} replaces $${name}, which the spec does not read: give it "env", or the spec an "env_prefix"`,
        );
      delete env[own];
      env[name] = text;
    }
    return startProgram(program, words, env, terminal);
  },
};
