// Writes every generated file of the project. With --check it writes nothing, and fails if one is stale.
import { build } from "esbuild";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { format, resolveConfig } from "prettier";
import { commandReference } from "./command-reference.js";
import { languageModule } from "./language-module.js";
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
  return format(text, { ...(await resolveConfig(filepath)), filepath });
}

async function reference() {
  const options = { ...(await resolveConfig("docs/commands.md")), parser: "markdown" };
  return format(
    commandReference(await cli.loadCommands({ ...cli.COMMANDS, ...cli.SPECKER_COMMANDS }), cli.COMMON_FLAGS),
    options,
  );
}

const codes = [];
for (const [folder, command] of COMMANDS)
  codes.push(await runIn(folder, isCheck ? `${command} --check` : command, own));
for (const [output, text] of Object.entries({
  "src/loader/bare-language.ts": await formatted("src/loader/bare-language.ts", languageModule()),
  "docs/commands.md": await reference(),
  "docs/failing-run.svg": await picture(),
})) {
  codes.push(cli.deliver(text, { output, check: isCheck }, own, []));
}
process.exitCode = Math.max(...codes);

/** The command line's own modules, which the package does not export. */
async function loadSource() {
  const modules = ["run", "commands", "command", "terminal", "write/deliver"];
  const outfile = resolve("dist/generate.cjs");
  await build({
    stdin: { contents: modules.map((name) => `export * from "./src/cli/${name}.ts";`).join("\n"), resolveDir: "." },
    loader: { ".spec": "json" },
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
