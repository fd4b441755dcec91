const code = (text) => `\`${text.replaceAll("|", "\\|")}\``;
const prose = (text) => text.replace(/[\\|<*_[]/g, "\\$&").replace(/(?<![\w-])--?[a-z][\w-]*/g, "`$&`");

function flagTable(flags) {
  const rows = flags.map(({ flags, help, choices, required }) => {
    const notes = [prose(help), choices && `one of ${choices.map(code).join(", ")}`, required && "required"];
    return `| ${code(flags)} | ${notes.filter(Boolean).join("; ")} |`;
  });
  return ["| Flag | Meaning |", "| --- | --- |", ...rows].join("\n");
}

/** The page docs/commands.md, from what `--help` prints too. */
export function commandReference(commands, commonFlags) {
  const title = ({ name, examples }) => (examples[0].startsWith(name) ? name : `specdir ${name}`);
  const anchor = (command) => title(command).replaceAll(" ", "-");
  const sections = commands.map((command) =>
    [
      `## ${title(command)}`,
      `${code([title(command), "[flags]", command.arguments].filter(Boolean).join(" "))}`,
      `${prose(command.summary)}.`,
      ...(command.flags.length > 0 ? [flagTable(command.flags)] : []),
    ].join("\n\n"),
  );
  return `<!-- Written by \`npm run generate\` from src/cli/commands. -->

# Commands

${commands.map((command) => `[${command.name}](#${anchor(command)})`).join(" · ")}

Each command's \`--help\` ends with examples.

| Exit code | Meaning |
| --- | --- |
| 0 | All is well |
| 1 | Something that was checked is wrong or stale |
| 2 | The check could not be made: wrong usage, a broken spec, a missing file, no file matched, no spec for a file |

Results go to standard output, and why a command could not run goes to standard error. Colour is used only on a terminal,
and not with \`NO_COLOR\`. \`FORCE_COLOR\` turns it on anywhere. A closed pipe ends quietly.

| Subject | Rule |
| --- | --- |
| Inputs | Each is read once, so it may be a pipe. \`-\` is standard input |
| Folders | Linked folders are searched too, but not \`node_modules\` or \`.git\`. A file with no spec or no known format is counted as skipped, unless a spec's \`files\` name it |
| Outputs | A file is written whole or not at all, keeps its mode, and is reached through its symbolic link. An input is rewritten only by a command or flag that is meant to. Two outputs that are one file are refused |
| \`/dev/stdout\`, \`/dev/fd/3\`, pipes and devices | They are written to, never replaced |
| \`--check\` | If the stale file may hold a secret, the difference quotes only those of its words that the fresh text has too |
| Ctrl-C and SIGTERM | They end a command at once, with 130 and 143, and leave no half-written file |

Every command takes these flags:

${flagTable(commonFlags)}

${sections.join("\n\n")}
`;
}
