import { Command as Parser, CommanderError, Option } from "commander";
import { readVersion } from "../assets.js";
import { type Command, COMMON_FLAGS, Failure, formatFailure } from "./command.js";
import { COMMANDS, loadCommands, SPECKER_COMMANDS } from "./commands.js";
import type { Terminal } from "./terminal.js";

const EXAMPLES = ["specdir check config.yaml", "specdir docs --inject README.md", "specdir check --help"];

/** Runs one of the package's programs, and gives its exit code. */
export async function run(program: string, argv: readonly string[], terminal: Terminal): Promise<number> {
  const parser = new Parser(program)
    .exitOverride()
    .configureOutput({ writeOut: terminal.out.write, writeErr: terminal.err.write })
    .showHelpAfterError(`(add --help for the usage)`);
  if (argv.includes("--version") || argv.includes("--help") || argv.includes("-h")) {
    parser.version(readVersion(), "--version", "print the version");
  }

  let exitCode = 0;
  const attach = (target: Parser, command: Command) =>
    describe(target, command).action(async () => {
      const afterDashes = argv.includes("--") ? argv.slice(argv.indexOf("--") + 1) : undefined;
      exitCode = await command.run(target.args, { ...target.opts<object>(), afterDashes } as never, terminal);
    });
  const single = SPECKER_COMMANDS[program];
  if (single) attach(parser, await single.load());
  else {
    parser.description("Checks configuration against .spec files, and writes its docs, types and examples.");
    parser.addHelpText("after", examples(EXAMPLES));
    parser.configureHelp({ subcommandTerm: (one) => one.name(), visibleCommands: (one) => [...one.commands] });
    for (const command of await loadCommands(COMMANDS, argv[0])) {
      const { job, line } = COMMANDS[command.name] as (typeof COMMANDS)[string];
      attach(parser.command(command.name).helpGroup(`${job}:`).summary(line), command);
    }
  }

  try {
    await parser.parseAsync(argv, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    terminal.err.write(formatFailure(error));
    return 2;
  }
}

function describe(parser: Parser, command: Command): Parser {
  parser.description(command.summary).addHelpText("after", examples(command.examples));
  if (command.arguments) parser.arguments(command.arguments);
  for (const { flags, help, choices, repeats, required = false } of [...command.flags, ...COMMON_FLAGS]) {
    const option = new Option(flags, help).makeOptionMandatory(required);
    if (choices) option.choices(choices);
    if (repeats) option.argParser((value, earlier: string[] = []) => [...earlier, value]);
    else if (option.long === "--spec") option.argParser(onlyOnce);
    parser.addOption(option);
  }
  return parser;
}

/** The last of several would win, and a file that breaks the first would pass. */
function onlyOnce(value: string, earlier: string = value): string {
  if (earlier !== value) throw new Failure("--spec takes one spec: run the command once for each");
  return value;
}

function examples(lines: readonly string[]): string {
  return `\nExample${lines.length === 1 ? "" : "s"}:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}
