// Writes every generated file of the project. With --check it writes nothing, and fails if one is stale.
import { build } from "esbuild";
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { format, getFileInfo, resolveConfig } from "prettier";
import { benchTables } from "../bench/harness/tables.js";
import { languageModule, languageTypes } from "./language-module.js";
import { codeTable, commandTables } from "./references.js";
import { referenceScript } from "./reference-script.js";
import { terminalPicture } from "./terminal-picture.js";

const isCheck = process.argv.includes("--check");

/** The folder to run in, and a command that takes `--check`. */
const COMMANDS = [
  [".", "specdir docs specker --inject SPECFILES.md"],
  [".", "specdir export specker -o spec.schema.json"],
  ["examples/job", "generate-spec-docs -p specs -o options.md"],
  ["examples/service", "specdir docs --inject README.md"],
];
const FAILING_RUN = "specdir check --merge config/base.yaml mistakes.yaml";

const cli = await loadSource();
const root = resolve();
const own = cli.processTerminal();

async function runIn(folder, command, terminal) {
  const [program, ...argv] = command.split(" ");
  process.chdir(folder);
  try {
    return await cli.run(program, argv, terminal);
  } finally {
    process.chdir(root);
  }
}

async function picture() {
  let text = "";
  const screen = { write: (part) => (text += part), isTerminal: true };
  await runIn("examples/service", FAILING_RUN, { out: screen, err: screen, env: {} });
  return terminalPicture(`$ ${FAILING_RUN}\n${text}`);
}

async function formatted(filepath, text) {
  const { ignored, inferredParser } = await getFileInfo(filepath, { ignorePath: ".prettierignore" });
  return ignored || !inferredParser ? text : format(text, { ...(await resolveConfig(filepath)), filepath });
}

/** A page, with a text in place of what stands between `<!-- NAME:start -->` and `<!-- NAME:end -->`. */
function withSection(page, name, text) {
  const section = new RegExp(`(?<=<!-- ${name}:start -->)[^]*?(?=<!-- ${name}:end -->)`);
  const old = readFileSync(page, "utf8");
  if (!section.test(old))
    throw new Error(`${page} has lost its markers <!-- ${name}:start --> and <!-- ${name}:end -->`);
  return [page, old.replace(section, () => `\n\n${text}\n\n`)];
}

const codes = [];
for (const [folder, command] of COMMANDS)
  codes.push(await runIn(folder, isCheck ? `${command} --check` : command, own));
const commands = await cli.loadCommands({ ...cli.COMMANDS, ...cli.SPECKER_COMMANDS });
const figures = benchTables();
for (const [output, raw] of [
  ["src/loader/bare-language.ts", languageModule()],
  ["src/rules/written.ts", languageTypes(cli)],
  ["templates/reference-graph.js", await referenceScript()],
  ["docs/failing-run.svg", await picture()],
  withSection("docs/commands.md", "commands", commandTables(commands, cli.COMMON_FLAGS)),
  withSection("docs/issues.md", "codes", codeTable(cli.ISSUE_CODES)),
  withSection("docs/performance.md", "bench", figures.full),
  withSection("README.md", "bench", figures.headlines),
]) {
  const text = await formatted(output, raw);
  codes.push(cli.deliver(text, { output, check: isCheck, force: true }, own, []));
}
process.exitCode = Math.max(...codes);

/** The modules that the package does not export. */
async function loadSource() {
  const modules = [
    "cli/run",
    "cli/commands",
    "cli/command",
    "cli/terminal",
    "cli/write/deliver",
    "base/issue-codes",
    "link/catalog",
    "generate/types/write-types",
  ];
  const outfile = resolve("dist/generate.cjs");
  await build({
    stdin: { contents: modules.map((name) => `export * from "./src/${name}.ts";`).join("\n"), resolveDir: "." },
    packages: "external",
    bundle: true,
    platform: "node",
    outfile,
  });
  try {
    return createRequire(import.meta.url)(outfile);
  } finally {
    rmSync(outfile);
  }
}
