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
and not with \`NO_COLOR\`. A closed pipe ends quietly. Every file is written whole or not at all, keeping its mode and
following its symbolic link, and only \`--inject\` rewrites one of a command's inputs.

Every command takes these flags:

${flagTable(commonFlags)}

${sections.join("\n\n")}
`;
}
