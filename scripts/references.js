// The parts of the manual that the code already knows.

const code = (text) => `\`${text.replaceAll("|", "\\|")}\``;
const prose = (text) => text.replace(/[\\|<*_[]/g, "\\$&").replace(/(?<![\w-])--?[a-z][\w-]*/g, "`$&`");
const longName = ({ flags }) => /--[\w-]+/.exec(flags)[0];

function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** The table of issue codes. */
export function codeTable(codes) {
  const rows = Object.entries(codes).map(([name, { meaning }]) => [code(name), meaning.replace(/\.$/, "")]);
  return table(["Code", "Means"], rows);
}

/** The tables of commands and of flags, from what `--help` prints too. */
export function commandTables(commands, commonFlags) {
  const rows = commands.map(({ name, arguments: given, summary, flags }) => [
    code(given ? `${name} ${given}` : name),
    prose(summary),
    flags.map((flag) => code(longName(flag))).join(" "),
  ]);
  const everyCommand = { name: "every command", flags: commonFlags };
  return [
    table(["Command", "Does", "Flags"], rows),
    "## Flags",
    table(["Flag", "Meaning"], flagRows([everyCommand, ...commands])),
  ].join("\n\n");
}

/** One row for each flag. Where commands mean different things by it, the row says which means what. */
function flagRows(commands) {
  const uses = commands.flatMap(({ name, flags }) => flags.map((flag) => ({ command: name, flag })));
  const byName = groupBy(uses, ({ flag }) => longName(flag));
  return [...byName.keys()].sort().map((name) => {
    const spellings = new Set(byName.get(name).map(({ flag }) => code(flag.flags)));
    const meanings = [...groupBy(byName.get(name), ({ flag }) => meaningOf(flag))].map(([meaning, group], _, all) =>
      all.length === 1 ? meaning : `**${group.map(({ command }) => command).join(", ")}:** ${meaning}`,
    );
    return [[...spellings].join("<br>"), meanings.join("<br>")];
  });
}

function meaningOf({ help, choices, required }) {
  const notes = [prose(help), choices && `one of ${choices.map(code).join(", ")}`, required && "required"];
  return notes.filter(Boolean).join("; ");
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}
