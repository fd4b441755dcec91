import { isError } from "../../base/issue.js";
import { programVariables } from "../../config/variables/program-variables.js";
import { disk } from "../../node/disk.js";
import { type Command, Failure } from "../command.js";
import { READING_FLAGS, SOURCE_FLAGS } from "../open/inputs.js";
import { loadConfiguration, type LoadFlags } from "../open/load-configuration.js";
import { createReporter } from "../report/create-reporter.js";
import { startProgram } from "../start-program.js";
import { printWarning } from "../terminal.js";

/** `specdir run`. */
export const runProgram: Command<LoadFlags & { afterDashes?: string[]; normalize?: boolean }> = {
  name: "run",
  arguments: "[files...]",
  summary: "Load a configuration with the environment, and start the command after -- with it as variables",
  flags: [
    { flags: "--spec <name>", help: "the spec (default: that of the first file that has one, or the one with layers)" },
    ...READING_FLAGS,
    ...SOURCE_FLAGS,
    { flags: "--no-exist", help: ":exist types do not look on disk" },
    { flags: "--normalize", help: "give the loaded values, not the written texts: milliseconds, true and JSON lists" },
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
    const advice = "name a spec with --spec, or the files to load";
    const report = await loadConfiguration(files, { ...options, reveal: true }, terminal, advice);
    if (report === undefined) return 1;

    const warn = (text: string) => printWarning(terminal, text);
    const { normalize } = options;
    const env = programVariables(report, report.environment, { normalize, ignoresCase: disk.isWindows, warn });
    if (report.issues.errors === 0) return startProgram(program, words, env, terminal);
    createReporter("pretty", terminal.err, terminal.env).issues(report.issues.toArray().filter(isError));
    return 1;
  },
};
