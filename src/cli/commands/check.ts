import type { Workspace } from "../../config/project/workspace.js";
import { disk } from "../../node/disk.js";
import type { Command } from "../command.js";
import { findGroups } from "../check/find-groups.js";
import { FIX_FLAGS } from "../fix/fix-flags.js";
import { type CheckFlags, type Group, GroupChecker } from "../check/group-checker.js";
import { READING_FLAGS, SOURCE_FLAGS, TABLE_FLAGS } from "../open/inputs.js";
import { RECURSIVE_FLAG } from "../open/open-workspace.js";
import { createReporter, REPORTER_FLAG } from "../report/create-reporter.js";
import { Tally } from "../report/tally.js";
import { SCHEMA_FLAGS, type SchemaOptions, usesSchema } from "../open/schema-flags.js";
import type { Terminal } from "../terminal.js";
import { CheckOutputs } from "../write/check-outputs.js";
import { specFilesOf } from "../write/refuse-input.js";

/** `specdir check`. */
export const check: Command<CheckFlags & SchemaOptions> = {
  name: "check",
  arguments: "[paths...]",
  summary:
    "Validate files, globs, the files below a folder, or - for standard input; with no path, all that the specs' files and layers name",
  flags: [
    {
      flags: "--spec <name>",
      help: "the spec for every file (default: the one whose files match, or that is named as the file or its stem)",
    },
    ...SCHEMA_FLAGS,
    RECURSIVE_FLAG,
    ...READING_FLAGS,
    ...TABLE_FLAGS,
    { flags: "--merge", help: "the files are layers of one configuration, and later ones win" },
    { flags: "--disjoint", help: "as --merge, but no two files may set one key" },
    {
      flags: "--env",
      help: "the environment is a layer too, and chooses the stage; without it, what only the environment can give passes",
    },
    ...SOURCE_FLAGS,
    { flags: "--partial", help: "no missing issues: for an override file alone" },
    { flags: "--each", help: "the file is a list, and the spec is for each item" },
    { flags: "--skip-unmatched", help: "pass over a file that has no spec, for commit hooks" },
    { flags: "--no-exist", help: ":exist types do not look on disk, for CI" },
    { flags: "--strict", help: "warnings fail too" },
    ...FIX_FLAGS,
    REPORTER_FLAG,
    { flags: "--errors <file>", help: "also write every issue to this file, as CSV" },
    { flags: "--valid <file>", help: "write the header and the records that passed to this file (CSV, JSON Lines)" },
  ],
  examples: [
    "specdir check",
    "specdir check --schema workflow.schema.json .github/workflows",
    "specdir check --spec service --merge base.yaml prod.yaml",
    "specdir check --fix --dry-run",
    "specdir check 'config/**/*.toml' --reporter github",
    "specdir check orders.csv --errors errors.csv --valid clean.csv",
  ],
  async run(paths, flags, terminal) {
    const schema = usesSchema(flags)
      ? await (await import("../open/open-schema.js")).schemaWorkspace(paths, flags, terminal)
      : undefined;
    const options = schema ? { ...flags, spec: schema.spec } : flags;
    const tally = new Tally(createReporter(options.reporter, terminal.out, terminal.env), terminal);
    const checker = new GroupChecker(tally, options, terminal);
    const { groups, workspace } = await findGroups(paths, options, tally, terminal, schema?.workspace);
    const outputs =
      (options.errors ?? options.valid) === undefined
        ? undefined
        : new CheckOutputs(
            options,
            groups.flatMap(({ inputs }) => inputs),
            otherInputs(workspace, groups, options, terminal),
          );
    await checker.checkAll(groups, outputs);
    await outputs?.close(!tally.hasFailed, terminal.err);
    return tally.finish(options.strict);
  },
};

/** All that a run may read besides the files that it checks. */
function otherInputs(
  workspace: Workspace,
  groups: Group[],
  { plugin = [], env, secretsDir }: CheckFlags,
  terminal: Terminal,
): string[] {
  const named = Object.entries(env ? terminal.env : {}).flatMap(
    ([name, path]) => (name.endsWith("_FILE") && path) || [],
  );
  const above = groups.flatMap(({ inputs }) => inputs.flatMap(({ name }) => workspace.above(name)));
  const ofProjects = [...new Set([...workspace.own, ...above])].flatMap((project) => [
    ...specFilesOf(project.catalog),
    ...project.claims.flatMap((claim) => [
      ...claim.base,
      ...project.stagesOf(claim).layers.flatMap((layer) => layer.find()),
    ]),
  ]);
  const mounted =
    secretsDir && disk.sortOf(secretsDir) === "folder"
      ? disk.list(secretsDir).map(({ name }) => `${secretsDir}/${name}`)
      : [];
  return [...ofProjects, ...plugin, ...named, ...mounted];
}
