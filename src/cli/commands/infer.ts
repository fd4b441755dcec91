import { readFileSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import { isPlainDict, setOwn } from "../../base/dict.js";
import { formatPath } from "../../base/path.js";
import { plural, visible } from "../../base/text.js";
import { holdsRecords, type Input } from "../../config/input.js";
import { SPECS } from "../../config/project/workspace.js";
import { detectFormat } from "../../formats/formats.js";
import { writeCompactJson } from "../../formats/json/write-json.js";
import { type Chart, chartOf, fitToChart } from "../../infer/chart.js";
import type { InferOptions } from "../../infer/inference.js";
import { patchesBetween } from "../../infer/patches.js";
import { escapeGlob, withSettings, withUnknown } from "../../infer/written-spec.js";
import { shortenSpec } from "../../link/short-forms.js";
import { escapeKey, type Settings, type Spec } from "../../rules/spec.js";
import { type Command, Failure, parseLimits } from "../command.js";
import { readSamples } from "../infer/read-samples.js";
import { inputsOf, READING_FLAGS, readingOf, type ReadingOptions, TABLE_FLAGS } from "../open/inputs.js";
import { printIssues } from "../terminal.js";
import { deliver, OUTPUT_FLAGS, type OutputOptions } from "../write/deliver.js";

type InferFlags = ReadingOptions & OutputOptions & InferOptions & { each?: boolean; link?: boolean };

/** For a file whose warnings have been printed already. */
const SILENT = { err: { write() {}, isTerminal: false } };

/** `specdir infer`. */
export const inferCommand: Command<InferFlags> = {
  name: "infer",
  arguments: "<files...>",
  summary: "Write a spec that these sample files pass, with their comments and without their secrets",
  flags: [
    {
      flags: "--link",
      help: "write a spec of a few lines that follows the first file, with rules for what the others add",
    },
    { flags: "--defaults", help: "the first sample's values are the defaults, and the others override it" },
    {
      flags: "--unknown <verdict>",
      help: "what a key that no sample has is, in every block (default: error)",
      choices: ["error", "warning", "allow"],
    },
    { flags: "--each", help: "each file is a list, and its items are the samples" },
    ...READING_FLAGS,
    ...TABLE_FLAGS.slice(0, 2),
    ...OUTPUT_FLAGS,
  ],
  examples: [
    "specdir infer config/*.yaml -o specs/config.spec",
    "specdir infer --defaults .env.example -o specs/app.spec",
    "specdir infer --link values.yaml -o specs/values.spec",
  ],
  async run(files, flags, terminal) {
    const limits = parseLimits(flags);
    const inputs = await inputsOf(files, flags, terminal, limits.size);
    const first = inputs[0] as Input;
    if (flags.link && (flags.each || inputs.some((input) => input.bytes || holdsRecords(input))))
      throw new Failure("--link takes the file of one configuration's defaults, and then any files that override it");
    const home = homeOf(flags.output);
    const chart = first.bytes || flags.each ? undefined : chartWith(flags, resolve(first.name), home);

    const reading = { ...readingOf(flags), limits, keepOrder: true, standardNumbers: true, each: flags.each };
    const yaml = chart?.settings.yaml ?? reading.yaml;
    const defaults = Boolean(flags.defaults ?? flags.link ?? chart);
    const copiesFirst = defaults && !flags.link;
    const { samples, columns } = await readSamples(inputs, { ...reading, yaml, copiesFirst }, terminal);
    if (flags.link && !samples.values.every(isPlainDict))
      throw new Failure("--link needs files that each hold a dict of keys");
    const { spec, marked } = samples.infer({ defaults });
    if (samples.unexpandable.length > 0) {
      printIssues(terminal, samples.unexpandable);
      throw new Failure("no spec was inferred: correct the placeholders, or put a literal ${ in single quotes");
    }
    // A column whose cells are all empty is in no record.
    for (const key of columns.map(escapeKey)) if (!Object.hasOwn(spec, key)) setOwn(spec, key, { type: "str" });

    const fit = (inferred: Spec) => (chart ? fitToChart(inferred, chart) : inferred);
    let result: Spec;
    if (flags.link) {
      const alone = await readSamples([first], { ...reading, yaml }, SILENT);
      const patches = patchesBetween(fit(alone.samples.infer({ defaults }).spec), fit(spec));
      result = withSettings(patches, linkTo(inputs, home, flags, chart));
    } else result = shortenSpec(withUnknown(fit(spec), chart?.settings.unknown ?? flags.unknown));
    const code = deliver(writeCompactJson(result), flags, terminal, files);

    const tell = (line: string) => terminal.err.write(`${visible(line)}\n`);
    const names = marked.map((path) => formatPath(path).replaceAll("[0]", "[]") || "the whole value");
    if (names.length > 0 && !flags.check)
      tell(`${plural(names.length, "key")} marked as secret, with no value copied: ${names.join(", ")}`);
    return code;
  },
};

/** Where the paths of a spec that is written to this file start: the parent of its spec directory. */
function homeOf(output: string | undefined): string {
  if (output === undefined) return resolve();
  const folder = dirname(resolve(output));
  // A spec may lie in a folder below `specs`.
  for (let above = folder; above !== dirname(above) && above !== resolve(); above = dirname(above))
    if (basename(above) === SPECS) return dirname(above);
  return dirname(folder);
}

/** The chart of a file, with what the flags say in place of its own settings. */
function chartWith({ yaml, unknown }: InferFlags, file: string, home: string): Chart | undefined {
  const chart = chartOf(file, home, readFileSync);
  return chart && { ...chart, settings: { ...chart.settings, ...(yaml && { yaml }), ...(unknown && { unknown }) } };
}

/** The settings of a spec that follows the first of some files, and claims the others. */
function linkTo([first, ...others]: Input[], home: string, flags: InferFlags, chart: Chart | undefined): Settings {
  const { name, format } = first as Input;
  const fromHome = (file: string) => relative(home, resolve(file)).replaceAll(sep, "/");
  const { yaml, encoding, unknown } = flags;
  const named = detectFormat(name);
  if (named !== undefined && format !== named)
    throw new Failure("--link reads a file as its name says: leave --format out");
  return {
    defaults_from: fromHome(name),
    ...(named === undefined && { file_format: format }),
    ...(yaml && { yaml }),
    ...(encoding && { encoding }),
    ...(unknown && { unknown }),
    ...(others.length > 0 && { files: others.map((other) => escapeGlob(fromHome(other.name))) }),
    ...chart?.settings,
  };
}
