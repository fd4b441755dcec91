import { plural, visible } from "../../base/text.js";
import { writeJson } from "../../formats/json/write-json.js";
import { diffSpecs, type SpecChange } from "../../generate/diff/diff-specs.js";
import type { Command } from "../command.js";
import { openSpecs } from "../open/open-specs.js";
import { type Paint, paintFor } from "../terminal.js";

const COLOURS = { breaking: "red", behaviour: "yellow", safe: "green" } as const;

/** `specdir diff`. */
export const diff: Command<{ reporter?: "pretty" | "json" }> = {
  name: "diff",
  arguments: "<old_dir> <new_dir>",
  summary: "Say what a change of specs does to existing files, and exit 1 if it can break one",
  flags: [
    { flags: "--reporter <name>", help: "how to print the changes (default: pretty)", choices: ["pretty", "json"] },
  ],
  examples: ["specdir diff released/specs specs", "specdir diff released/specs specs --reporter json"],
  async run([old = "", next = ""], options, terminal) {
    // Any --specs lie under both, for what the two chain to.
    const open = (directory: string) =>
      openSpecs({ ...options, specs: [...(options.specs ?? []), directory] }, terminal);
    const changes = diffSpecs(await open(old), await open(next));
    const ok = !changes.some(({ kind }) => kind === "breaking");
    if (options.reporter === "json") terminal.out.write(`${writeJson({ ok, changes })}\n`);
    else terminal.out.write(formatChanges(changes, paintFor(terminal.out, terminal.env)));
    return ok ? 0 : 1;
  },
};

function formatChanges(changes: readonly SpecChange[], paint: Paint): string {
  if (changes.length === 0) return "no change that matters to a file\n";
  const lines = changes.map(
    ({ kind, spec, message, fixable }) =>
      `${paint(COLOURS[kind], kind.padEnd(9))} ${visible(spec)}: ${message}${fixable ? " (check --fix)" : ""}\n`,
  );
  const counts = Object.keys(COLOURS).map((name) => `${changes.filter(({ kind }) => kind === name).length} ${name}`);
  const fixable = changes.filter((change) => change.fixable).length;
  const offer = fixable === 0 ? "" : `; specdir check --fix carries out ${fixable}`;
  return `${lines.join("")}\n${plural(changes.length, "change")}: ${counts.join(", ")}${offer}\n`;
}
