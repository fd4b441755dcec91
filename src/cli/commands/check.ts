import type { Project } from "../../config/project/project.js";
import { disk } from "../../node/disk.js";
import { type Command, parseLimits } from "../command.js";
import { type CheckFlags, checkingOf, type CheckRun, checkTargets } from "../check/check-targets.js";
import { findTargets } from "../check/find-targets.js";
import { READING_FLAGS, SOURCE_FLAGS, TABLE_FLAGS } from "../open/inputs.js";
import { RECURSIVE_FLAG } from "../open/open-workspace.js";
import { createReporter, REPORTER_FLAG } from "../report/create-reporter.js";
import { Tally } from "../report/tally.js";
import { SCHEMA_FLAGS } from "../open/schema-flags.js";
import { CheckOutputs } from "../write/check-outputs.js";
import { specFilesOf } from "../write/refuse-input.js";

/** `specdir check`. */
export const checkCommand: Command<CheckFlags> = {
  name: "check",
  arguments: "[paths...]",
  summary:
    "Validate files, globs, the files below a folder, or - for standard input; with no path, all that the specs' files and layers name",
  flags: [
    {
      flags: "--spec <name>",
      help: "the spec for every file (default: the one whose files match, or that is named as the file or its stem; else the JSON Schema that the file names)",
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
    { flags: "--fix", help: "rename keys and correct spellings where that is certain, and report what is left" },
    { flags: "--guess", help: 'with --fix, also take each "did you mean" that has one clear candidate' },
    { flags: "--dry-run", help: "print the difference that --fix would make, and write nothing" },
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
  async run(paths, given, terminal) {
    const schema =
      given.schema !== undefined
        ? await (await import("../open/open-schema.js")).schemaWorkspace(paths, given, terminal)
        : undefined;
    // Without --schema, --refs is for the schemas that the files name.
    const flags = schema ? { ...given, spec: schema.spec } : given;
    const tally = new Tally(createReporter(flags.reporter, terminal.out, terminal.env), terminal);
    const isMerged = Boolean(flags.merge || flags.disjoint);
    const run = { flags, limits: parseLimits(flags), tally, terminal, isMerged };
    const checking = checkingOf(run);
    const { targets, inputs, projects } = await findTargets(paths, run, schema?.workspace);
    const writesFiles = (flags.errors ?? flags.valid) !== undefined;
    const outputs = writesFiles ? new CheckOutputs(flags, inputs, otherInputs(projects(), run)) : undefined;
    await checkTargets(targets, checking, run, outputs);
    await outputs?.close(!tally.hasFailed, terminal.err);
    return tally.finish(flags.strict);
  },
};

/** All that a run may read besides the files that it checks. */
function otherInputs(projects: readonly Project[], { flags, terminal }: CheckRun): string[] {
  const { plugin = [], env, secretsDir } = flags;
  const variables = Object.entries(env ? terminal.env : {});
  const secretFiles = variables.flatMap(([name, path]) => (name.endsWith("_FILE") && path) || []);
  const isMounted = secretsDir !== undefined && disk.sortOf(secretsDir) === "folder";
  const mounted = isMounted ? disk.list(secretsDir).map(({ name }) => `${secretsDir}/${name}`) : [];
  return [...projects.flatMap(filesOfProject), ...plugin, ...secretFiles, ...mounted];
}

function filesOfProject(project: Project): string[] {
  const layers = project.claims.flatMap((claim) => project.stagesOf(claim).layers);
  const bases = project.claims.flatMap(({ base }) => base);
  return [...specFilesOf(project.catalog), ...bases, ...layers.flatMap((layer) => layer.find())];
}
