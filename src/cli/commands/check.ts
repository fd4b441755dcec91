import { resolve } from "node:path";
import { detectFormat } from "../../formats/detect-format.js";
import { SpecChooser } from "../../node/spec-chooser.js";
import type { Catalog } from "../../spec/catalog.js";
import type { Command } from "../command.js";
import { Failure } from "../failure.js";
import { findFiles } from "../find-inputs.js";
import { type CheckFlags, GroupChecker } from "../group-checker.js";
import { inputsOf, READING_FLAGS, TABLE_FLAGS } from "../inputs.js";
import { openSpecs } from "../open-specs.js";
import { parseLimits } from "../parse-limits.js";
import { createReporter, REPORTER_FLAG } from "../report/reporter.js";
import { Tally } from "../report/tally.js";
import type { Terminal } from "../terminal.js";
import { CheckOutputs } from "../write/check-outputs.js";
import { specFilesOf } from "../write/refuse-input.js";

/** `specdir check`. */
export const check: Command<CheckFlags> = {
  name: "check",
  arguments: "[paths...]",
  summary:
    "Validate files, globs, the files below a folder, or - for standard input; with no path, all that the specs' files match",
  flags: [
    {
      flags: "--spec <name>",
      help: "the spec for every file (default: the one whose files match, or that is named as the file or its stem)",
    },
    ...READING_FLAGS,
    ...TABLE_FLAGS,
    { flags: "--merge", help: "the files are layers of one configuration, and later ones win" },
    { flags: "--disjoint", help: "as --merge, but no two files may set one key" },
    { flags: "--env", help: "the environment is a layer too; without it, a missing key whose rule has env passes" },
    { flags: "--partial", help: "no missing issues: for an override file alone" },
    { flags: "--each", help: "the file is a list, and the spec is for each item" },
    { flags: "--skip-unmatched", help: "pass over a file that has no spec, for commit hooks" },
    { flags: "--no-exist", help: ":exist types do not look on disk, for CI" },
    { flags: "--strict", help: "warnings fail too" },
    REPORTER_FLAG,
    { flags: "--errors <file>", help: "also write every issue to this file, as CSV" },
    { flags: "--valid <file>", help: "write the header and the records that passed to this file (CSV, JSON Lines)" },
  ],
  examples: [
    "specdir check",
    "specdir check --spec service --merge base.yaml prod.yaml",
    "specdir check 'config/**/*.toml' --reporter github",
    "specdir check orders.csv --errors errors.csv --valid clean.csv",
  ],
  async run(paths, options, terminal) {
    const { spec, env, errors, valid } = options;
    const isMerged = Boolean(options.merge || options.disjoint);
    if (options.each && (isMerged || env))
      throw new Failure("--each is for records, which cannot be merged with other files or --env");
    const catalog = await openSpecs(options);
    if (spec !== undefined) catalog.root(spec, "deep");
    const chooser = new SpecChooser(catalog);
    const tally = new Tally(createReporter(options.reporter, terminal.out, terminal.env), terminal);
    const checker = new GroupChecker(catalog, chooser, tally, options, terminal);

    const isListed = (file: string) =>
      chooser.claims.some((claim) => claim.spec === (spec ?? claim.spec) && claim.matches(resolve(file)));
    const isWanted = (file: string) =>
      ((detectFormat(file) ?? options.format) !== undefined || isListed(file)) &&
      !/\.spec$/i.test(file) &&
      (spec ?? chooser.specOf(file)) !== undefined;
    const fail = (error: unknown) => tally.fail(error);
    const onSkip = (file: string) => void (/\.spec$/i.test(file) || tally.skipped++);
    const files =
      paths.length > 0 ? findFiles(paths, { isWanted, onSkip, onFailure: fail }) : claimedFiles(chooser, spec, fail);
    const inputs = await inputsOf(files, options, terminal, parseLimits(options).size, !isMerged && !env);
    const outputs =
      (errors ?? valid) === undefined
        ? undefined
        : new CheckOutputs(options, inputs, otherInputs(catalog, chooser, options, terminal));
    // With a layer missing, the others would be blamed for what it holds.
    await checker.checkAll(!isMerged ? inputs.map((input) => [input]) : tally.hasFailed ? [] : [inputs], outputs);
    await outputs?.close(!tally.hasFailed, terminal.err);
    return tally.finish(options.strict);
  },
};

/** All that a run may read besides the files that it checks. */
function otherInputs(
  catalog: Catalog,
  chooser: SpecChooser,
  { plugin = [], env }: CheckFlags,
  terminal: Terminal,
): string[] {
  const named = Object.entries(env ? terminal.env : {}).flatMap(
    ([name, path]) => (name.endsWith("_FILE") && path) || [],
  );
  return [...specFilesOf(catalog), ...chooser.claims.flatMap(({ base }) => base), ...plugin, ...named];
}

function claimedFiles(chooser: SpecChooser, spec: string | undefined, fail: (error: unknown) => void): string[] {
  const claims = spec === undefined ? chooser.claims : [chooser.claimOf(spec) ?? []].flat();
  if (claims.length === 0)
    throw new Failure('there is nothing to check: name files, or give a spec "files" under "__spec__"');
  const files = claims.flatMap((claim) => {
    const matches = chooser.filesOf(claim);
    if (matches.length === 0)
      fail(new Failure(`no file matches the files of the spec ${claim.spec}: ${claim.globs.join(", ")}`));
    return matches;
  });
  return [...new Set(files)];
}
