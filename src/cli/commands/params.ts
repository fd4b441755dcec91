import { orderedEntries } from "../../base/dict.js";
import { IssueList } from "../../base/issue-list.js";
import { isError, type Issue } from "../../base/issue.js";
import type { Limits } from "../../base/limits.js";
import { plural, visible } from "../../base/text.js";
import { type Frame, frameIn } from "../../config/frames.js";
import { type Input, readInput } from "../../config/input.js";
import { withoutPadding } from "../../docs/markdown/table.js";
import { writeJson } from "../../formats/json/write-json.js";
import { placeIssue } from "../../formats/place-issue.js";
import { disk } from "../../node/disk.js";
import { adjust } from "../../parameters/adjust.js";
import { loadModel } from "../../parameters/load-model.js";
import { type ParameterModel, select } from "../../parameters/model.js";
import { fileSource, formatOfParameters, PARAMETER_READING } from "../../parameters/source.js";
import { type Command, Failure, parseLimits } from "../command.js";
import { inputsOf, READING_FLAGS, type ReadingOptions } from "../open/inputs.js";
import { loadPlugins } from "../open/run-code.js";
import { createReporter } from "../report/create-reporter.js";
import { parameterDocs } from "../report/parameter-docs.js";
import type { Reporter } from "../report/reporter.js";
import { deliver, OUTPUT_FLAGS, type OutputOptions } from "../write/deliver.js";

interface Options extends ReadingOptions, OutputOptions {
  schema?: string;
  extend?: string | false;
  docs?: boolean;
  strict?: boolean;
}

interface ReadFile {
  name: string;
  read: ReturnType<typeof readInput>;
}

/** `specdir params`. */
export const params: Command<Options> = {
  name: "params",
  arguments: "<defaults> [adjustments...]",
  summary: "Apply adjustments to labelled parameters, and print the result",
  flags: [
    { flags: "--schema <file>", help: "the separate schema of a file in ParamTools' early format" },
    { flags: "--extend <label>", help: "carry values forward along this label (default: the file's label_to_extend)" },
    { flags: "--no-extend", help: "ignore the file's label_to_extend" },
    { flags: "--docs", help: "print Markdown, with a table of each parameter by its labels, not JSON" },
    { flags: "--strict", help: "warnings refuse an adjustment too" },
    ...READING_FLAGS,
    ...OUTPUT_FLAGS,
  ],
  examples: ["specdir params policy.json reform.json --extend year", "specdir params policy.json --docs -o POLICY.md"],
  async run(files, options, terminal) {
    const limits = parseLimits(options);
    const names = options.schema === undefined ? files : [...files, options.schema];
    if (names.filter((name) => name === "-").length > 1) throw new Failure("only one of the files can be -");
    const inputs = await inputsOf(names, options, terminal, limits.size);
    const read = inputs.map((input) => readFile(input, limits, options));
    const [defaults, ...adjustments] = read as [ReadFile, ...ReadFile[]];
    const schema = options.schema === undefined ? undefined : adjustments.pop();

    const reporter = createReporter("pretty", terminal.err, terminal.env);
    const sourceOf = ({ name, read }: ReadFile) => fileSource(name, read, (warning) => reporter.issues([warning]));
    const { types } = await loadPlugins(options.plugin);
    const extend = options.extend === false ? null : options.extend;
    const model = loadModel(sourceOf(defaults), { schema: schema && sourceOf(schema), types, extend, limits });

    for (const adjustment of adjustments) {
      const issues = applyFile(model, adjustment, reporter);
      if (!issues.some(isError) && !(options.strict && issues.length > 0)) continue;
      // A later adjustment builds on this one, so there is nothing to check it against.
      const later = adjustments.length - adjustments.indexOf(adjustment) - 1;
      const rest = later === 0 ? "" : `; ${plural(later, "later adjustment")} could not be checked`;
      terminal.err.write(`${visible(adjustment.name)} is refused${rest}\n`);
      return 1;
    }
    if (options.docs) return deliver(parameterDocs(model), options, terminal, names, withoutPadding);
    return deliver(parameterValues(model), options, terminal, names);
  },
};

function readFile(input: Input, limits: Limits, { encoding, yaml }: Options): ReadFile {
  const format = formatOfParameters(input.name, input.format);
  return {
    name: input.name,
    read: readInput(disk, { ...input, format }, { ...PARAMETER_READING, limits, encoding, yaml }),
  };
}

/** Applies an adjustment, and prints its issues in the order of their lines. */
function applyFile(model: ParameterModel, { name, read }: ReadFile, reporter: Reporter): Issue[] {
  if (!("document" in read)) {
    reporter.issues([read]);
    return [read];
  }
  const { document } = read;
  const frames = new Map<Issue, Frame>();
  const framed = (issue: Issue, frame: Frame | undefined) => {
    if (frame) frames.set(issue, frame);
    return issue;
  };
  const own = new IssueList(model.limits.issues);
  for (const issue of document.issues) own.add(framed(issue, frameIn(document, issue)));
  const found = (document.value === undefined ? [] : adjust(model, document.value).issues).map((issue) => {
    if (issue.code === "limit" && issue.path.length === 0) return { ...issue, file: name };
    const { position, span } = placeIssue(issue, document);
    const placed = { ...issue, file: name, ...position };
    return framed(placed, frameIn(document, placed, span));
  });
  const lineOf = ({ line }: Issue) => line ?? Number.MAX_SAFE_INTEGER;
  const issues = [...own.toArray(), ...found].sort(
    (a, b) => lineOf(a) - lineOf(b) || (a.column ?? 0) - (b.column ?? 0),
  );
  reporter.issues(issues, frames);
  return issues;
}

/** Every parameter's value objects as JSON, one a line. It has the shape of an adjustment. */
function parameterValues(model: ParameterModel): string {
  const members = Array.from(model.parameters.values(), (parameter) => {
    const lines = select(model, parameter).map((object) => {
      const pairs = orderedEntries(object).map(([key, value]) => `${writeJson(key)}: ${writeJson(value, 0)}`);
      return `    { ${pairs.join(", ")} }`;
    });
    return `  ${writeJson(parameter.name)}: [${lines.length === 0 ? "" : `\n${lines.join(",\n")}\n  `}]`;
  });
  return members.length === 0 ? "{}\n" : `{\n${members.join(",\n")}\n}\n`;
}
