import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ISSUE_CODES } from "../src/base/issue-codes.js";
import { COMMON_FLAGS } from "../src/cli/command.js";
import { COMMANDS, loadCommands, SPECKER_COMMANDS } from "../src/cli/commands.js";
import { SpecLoader } from "../src/index.js";
import { Parameters } from "../src/parameters.js";
import { ROOT } from "./support/sandbox.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

function exportsOf(entry) {
  const matches = read(`src/${entry}.ts`).matchAll(/^export (?:type )?\{(.+?)\}|^export \w+ (\w+)/gms);
  return [...matches].flatMap(([, list, one]) => one ?? list.match(/\w+/g));
}

const NOT_PUBLIC = ["constructor", "addDirectory"];
function membersOf(Class) {
  const own = Object.getOwnPropertyNames(Class.prototype).filter((name) => !NOT_PUBLIC.includes(name));
  const parent = Object.getPrototypeOf(Class);
  return [...new Set([...own, ...(parent.prototype ? membersOf(parent) : [])])];
}
const flagsOf = (flags) => flags.flatMap((flag) => flag.flags.match(/(?<!\w)--?[\w-]+/g));

const library = {
  ...Object.fromEntries(
    ["index", "core", "docs", "json-schema", "parameters"].map((entry) => [entry, exportsOf(entry)]),
  ),
  SpecLoader: membersOf(SpecLoader),
  Parameters: membersOf(Parameters),
};
const all = await loadCommands({ ...COMMANDS, ...SPECKER_COMMANDS });
const commands = Object.fromEntries(all.map(({ name, flags }) => [`command ${name}`, flagsOf(flags)]));
const surface = { ...library, ...commands, "every command": flagsOf(COMMON_FLAGS), codes: Object.keys(ISSUE_CODES) };

// A line may be added to the file, and never removed.
test("the names that users rely on are those that were promised", () => {
  const lines = Object.entries(surface).flatMap(([owner, names]) => [
    owner,
    ...names.map((name) => `${owner}: ${name}`),
  ]);
  expect(lines.sort()).toEqual(read("test/fixtures/promised.txt").trim().split(/\r?\n/).sort());
});

test.each([["docs/library.md", Object.values(library).flat()]])("%s describes all its names", (page, names) => {
  expect(names.filter((name) => !new RegExp(`\`(?:new )?${name}\\b`).test(read(page)))).toEqual([]);
});

test("every command has an example", () => {
  expect(all.filter(({ name, examples }) => !examples[0]?.includes(name))).toEqual([]);
});
