import { parse } from "node:path";
import { IssueList } from "../../base/issue-list.js";
import { detectFormat } from "../../formats/detect-format.js";
import { checkFile, type FileCheckOptions } from "../../sources/check-file.js";
import { checkLayers } from "../../sources/check-layers.js";
import type { Input } from "../../sources/file-layer.js";
import { SpecChooser } from "../../sources/spec-chooser.js";
import { noSpecFor, specOfAny } from "../choose-spec.js";
import type { Command } from "../command.js";
import { Failure } from "../failure.js";
import { findFiles } from "../find-inputs.js";
import { inputsOf, READING_FLAGS, readingOf, TABLE_FLAGS, type ReadingOptions } from "../inputs.js";
import { openSpecs } from "../open-specs.js";
import { parseLimits } from "../parse-limits.js";
import { GroupedIssues } from "../report/grouped-issues.js";
import { ProgressBar } from "../report/progress-bar.js";
import { createReporter, REPORTER_FLAG, type ReporterName } from "../report/reporter.js";
import { Tally } from "../report/tally.js";
import { CheckOutputs } from "../write/check-outputs.js";
import { specFilesOf } from "../write/refuse-input.js";

interface Options extends ReadingOptions {
  spec?: string;
  merge?: boolean;
  disjoint?: boolean;
  env?: boolean;
  partial?: boolean;
  each?: boolean;
  skipUnmatched?: boolean;
  exist: boolean;
  strict?: boolean;
  reporter?: ReporterName;
  errors?: string;
  valid?: string;
}

const MILLISECONDS_BETWEEN_BREATHS = 100;

/** `specdir check`. */
export const check: Command<Options> = {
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
    const { spec, partial, each, disjoint, strict } = options;
    const isMerged = options.merge || disjoint;
    if (each && (isMerged || options.env))
      throw new Failure("--each is for records, which cannot be merged with other files or --env");
    const limits = parseLimits(options);
    const catalog = await openSpecs(options);
    if (spec !== undefined) catalog.root(spec, "deep");
    const chooser = new SpecChooser(catalog);
    const tally = new Tally(createReporter(options.reporter, terminal.out, terminal.env), terminal);
    const frames = (options.reporter ?? "pretty") === "pretty";
    const env = options.env ? terminal.env : undefined;
    const noExist = !options.exist;
    const checking = { ...readingOf(options), limits, partial, each, disjoint, strict, env, frames, noExist };

    const isWanted = (file: string) =>
      (detectFormat(file) ?? options.format) !== undefined &&
      !/\.spec$/i.test(file) &&
      (spec ?? chooser.specOf(file)) !== undefined;
    const fail = (error: unknown) => tally.fail(error);
    const files = paths.length > 0 ? findFiles(paths, isWanted, fail) : claimedFiles(chooser, spec, fail);
    const inputs = await inputsOf(files, options, terminal, limits.size, !isMerged && !env);
    const outputs =
      options.errors === undefined && options.valid === undefined
        ? undefined
        : new CheckOutputs(options, inputs, specFilesOf(catalog));

    const checkGroup = async (group: Input[]) => {
      const [first] = group as [Input];
      const name = spec ?? specOfAny(chooser, group);
      // `service.md` has only the stem of the spec `service`.
      const isNamesake =
        spec === undefined &&
        first.format === undefined &&
        name === parse(first.name).name &&
        parse(first.name).ext !== "";
      if ((name === undefined || isNamesake) && options.skipUnmatched) return void (tally.skipped += group.length);
      if (name === undefined) throw noSpecFor(catalog, first.name);
      const root = catalog.root(name, "deep");
      const { errors, valid } = outputs ?? {};
      const bar = new ProgressBar(terminal.err, first.name);
      errors?.next();
      const all: FileCheckOptions = {
        ...checking,
        issues: frames ? new GroupedIssues(root, limits.issues, errors) : new IssueList(limits.issues, errors),
        valid: valid && ((bytes) => valid.write(bytes)),
        progress: (done, total) => bar.update(done, total),
      };
      const report = isMerged
        ? checkLayers(root, group, all)
        : await checkFile(chooser, { name, root }, first, all).finally(() => bar.erase());
      const isShared = inputs.length > 1 && (env !== undefined || Boolean(chooser.claimOf(name)?.base.length));
      tally.add(
        report,
        group.map((input) => input.name),
        isShared,
      );
    };
    // With a layer missing, the others would be blamed for what it holds.
    const groups = !isMerged ? inputs.map((input) => [input]) : tally.hasFailed ? [] : [inputs];
    let lastBreath = Date.now();
    for (const group of groups) {
      await checkGroup(group).catch(fail);
      if (Date.now() - lastBreath < MILLISECONDS_BETWEEN_BREATHS) continue;
      // Ctrl-C is heard only when the event loop turns.
      await new Promise(setImmediate);
      lastBreath = Date.now();
    }
    outputs?.close(!tally.hasFailed, terminal.err);
    return tally.finish(strict);
  },
};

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
