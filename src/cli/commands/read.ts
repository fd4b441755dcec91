import { readdirSync } from "node:fs";
import { join } from "node:path";
import { type Dict, dictOf, isPlainDict, orderedEntries } from "../../base/dict.js";
import { didYouMean } from "../../base/nearest.js";
import { formatPath, type Path } from "../../base/path.js";
import { quote } from "../../base/text.js";
import { writeJson } from "../../formats/json/write-json.js";
import { type Input, unreadable } from "../../config/input.js";
import { disk } from "../../node/disk.js";
import { type Command, parseLimits } from "../command.js";
import { inputsOf, READING_FLAGS, readingOf, TABLE_FLAGS, type ReadingOptions } from "../open/inputs.js";
import { readWithoutSpec } from "../open/read-value.js";
import type { Terminal } from "../terminal.js";

/** `specdir read`. */
export const read: Command<ReadingOptions & { find?: string[] }> = {
  name: "read",
  arguments: "<path>",
  summary: "Print any file as JSON, with no spec and nothing hidden; or the tree of a folder",
  flags: [
    ...READING_FLAGS,
    ...TABLE_FLAGS.slice(0, 1),
    { flags: "--find <keys...>", help: "print each key's paths at any depth, and exit 1 if one is nowhere" },
  ],
  examples: ["specdir read template.yaml", "specdir read config.toml --find timeout port"],
  async run([path = ""], options, terminal) {
    const limits = parseLimits(options);
    let value: unknown = disk.sortOf(path) === "folder" ? treeOf(path) : undefined;
    if (value === undefined) {
      const [input] = await inputsOf([path], options, terminal, limits.size);
      const reading = { ...readingOf(options), limits, keepOrder: true, exact: true };
      const file = await readWithoutSpec(input as Input, reading, terminal);
      if (file === undefined) return 1;
      value = file.value;
    }
    if (options.find) return find(value, options.find, terminal);
    terminal.out.write(`${writeJson(value)}\n`);
    return 0;
  },
};

/** A folder is a dict; a file or a link is `null`. */
function treeOf(folder: string): Dict {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw unreadable(folder, error);
  }
  return dictOf(entries.map((entry) => [entry.name, entry.isDirectory() ? treeOf(join(folder, entry.name)) : null]));
}

function find(value: unknown, keys: string[], terminal: Terminal): number {
  const found = new Map<string, string[]>(keys.map((key) => [key, []]));
  const seen = new Set<string>();
  const path: Path = [];
  const visit = (part: unknown) => {
    for (const [step, member] of Array.isArray(part) ? part.entries() : isPlainDict(part) ? orderedEntries(part) : []) {
      path.push(step);
      if (typeof step === "string") {
        seen.add(step);
        found.get(step)?.push(`${formatPath(path)}\n`);
      }
      visit(member);
      path.pop();
    }
  };
  visit(value);
  for (const [key, paths] of found) {
    const guess = paths.length === 0 ? didYouMean(key, seen) : undefined;
    if (paths.length === 0)
      terminal.err.write(`the key ${quote(key)} is nowhere${guess === undefined ? "" : ` (${guess})`}\n`);
    else terminal.out.write(paths.join(""));
  }
  return keys.every((key) => seen.has(key)) ? 0 : 1;
}
