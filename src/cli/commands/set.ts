import { isError } from "../../base/issue.js";
import { splitAssignment } from "../../base/path.js";
import { plural, visible } from "../../base/text.js";
import type { CheckOptions, LayersReport } from "../../config/check-layers.js";
import { contentOf, type Input } from "../../config/input.js";
import type { Project } from "../../config/project/project.js";
import { type Stack, stackOfFile, stacksOfStages } from "../../config/project/stack.js";
import { findKey } from "../../config/variables/find-key.js";
import { variablesOf } from "../../config/variables/variables.js";
import { RefusedAssignment } from "../../fix/read-assigned.js";
import { readingOnce } from "../../fix/revision.js";
import { type Assignment, setKeys } from "../../fix/set-keys.js";
import { envQuotesFor } from "../../formats/env/env-writer.js";
import { holdsVariables } from "../../formats/formats.js";
import { disk } from "../../node/disk.js";
import { type Command, Failure, parseLimits } from "../command.js";
import { formatRevision, isStream, saveRevision } from "../fix/output-revision.js";
import { READING_FLAGS, type ReadingOptions } from "../open/inputs.js";
import { chooseSpecs, noSpecFor, openWorkspace } from "../open/open-workspace.js";
import { createReporter } from "../report/create-reporter.js";
import { paintFor, type Terminal } from "../terminal.js";
import { takeTurns } from "../write/replace-files.js";

interface Options extends ReadingOptions {
  spec?: string;
  unset?: string[];
  dryRun?: boolean;
  exist: boolean;
}

/** `specdir set`. */
export const set: Command<Options> = {
  name: "set",
  arguments: "<file> [key=value...]",
  summary: "Set and remove keys of a file, and leave every other byte; exit 1 and write nothing on a new error",
  flags: [
    { flags: "--unset <key>", help: "remove this key; repeatable", repeats: true },
    { flags: "--spec <name>", help: "the spec (default: as for check)" },
    ...READING_FLAGS,
    { flags: "--no-exist", help: ":exist types do not look on disk" },
    { flags: "--dry-run", help: "print the difference, and write nothing" },
  ],
  examples: [
    "specdir set config/prod.yaml http.port=8443 'hosts[0]=a.example'",
    "specdir set .env LOG_LEVEL=debug --unset TRACE",
  ],
  async run([name = "", ...pairs], options, terminal) {
    const assignments = [...(options.unset ?? []).map((key) => ({ key })), ...pairs.map(assignmentOf)];
    const [first] = assignments;
    if (first === undefined) throw new Failure("there is nothing to do: give KEY=VALUE, or --unset KEY");
    const input = { name, format: options.format };
    if (name === "-" || isStream(input)) throw new Failure(`${name} is no file that can be replaced`);
    const checking = {
      host: disk,
      limits: parseLimits(options),
      noExist: !options.exist,
      encoding: options.encoding,
      ...(options.yaml && { yaml: options.yaml }),
    };
    contentOf(disk, input, checking.limits.size);
    const workspace = await openWorkspace(options, [name]);
    // Of the specs that share a .env file, one that knows the first key says what the keys mean.
    const knows = ({ root }: Stack) => findKey(root, first.key) ?? variablesOf(root).targetsOf(first.key, true)[0];
    const bySpec = chooseSpecs(workspace, [input], options.spec).map(({ project, spec }) =>
      stacksWith(input, project, spec),
    );
    const leading = bySpec.find(([stack]) => knows(stack)) ?? bySpec[0];
    if (leading === undefined) throw noSpecFor(workspace, name);
    const stacks: [Stack, ...Stack[]] = [...leading, ...bySpec.filter((others) => others !== leading).flat()];
    try {
      return takeTurns(() => setAndSave(stacks, name, assignments, checking, options, terminal));
    } catch (error) {
      if (!(error instanceof RefusedAssignment)) throw error;
      terminal.err.write(`${visible(name)} is unchanged: ${visible(error.message)}\n`);
      return 1;
    }
  },
};

/** The stack of a file, and those of the files that lie on it. It need not be complete, but they must stay so. */
function stacksWith(input: Input, project: Project, spec: string): [Stack, ...Stack[]] {
  const stack = stackOfFile(project, spec, input);
  const claim = stack.partial ? project.claimOf(spec) : undefined;
  if (claim === undefined) return [stack];
  const above = project.filesOf(claim).map((one) => stackOfFile(project, spec, { name: disk.nameOf(one) }));
  return [stack, ...stacksOfStages(project, claim), ...above];
}

function setAndSave(
  stacks: [Stack, ...Stack[]],
  name: string,
  assignments: readonly Assignment[],
  checking: CheckOptions,
  { dryRun }: Options,
  { out, err, env }: Terminal,
): number {
  const checks: LayersReport[] = [];
  const onCheck = (loaded: LayersReport) => void checks.push(loaded);
  const { revision, issues } = setKeys(stacks, name, assignments, { ...checking, host: readingOnce(disk), onCheck });
  const errors = issues.filter(isError).length;
  const isChanged = revision.text !== revision.file.document.text;
  if (errors === 0 && isChanged && !dryRun) saveRevision(revision);

  createReporter("pretty", err, env).issues(issues);
  if (errors > 0) throw new RefusedAssignment(plural(errors, "new error"));
  if (!isChanged) out.write(`${visible(name)} says so already\n`);
  else if (dryRun) out.write(formatRevision(revision, checks, paintFor(out, env)));
  const isNotForShell = ({ text = "" }: Assignment) =>
    envQuotesFor(text).length === 0 && !text.includes("$") && revision.text.includes(`=${text}`);
  if (holdsVariables(revision.file.format) && assignments.some(isNotForShell))
    err.write("warning: JSON with a ' is written as Node and dotenv read it; a shell would drop its quotes\n");
  return 0;
}

function assignmentOf(pair: string, index: number): Assignment {
  const { key, value } = splitAssignment(pair);
  // The argument may be a secret that was set off by a space.
  if (key === "" || value === undefined) throw new Failure(`argument ${index + 1} after the file is not KEY=VALUE`);
  return { key, text: value };
}
