import { basename, isAbsolute, relative, resolve } from "node:path";
import { isPlainDict } from "../base/dict.js";
import { isError, type Issue } from "../base/issue.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { causeOf } from "../base/system-error.js";
import { quote } from "../base/text.js";
import { detectFormat, isRecordFormat } from "../formats/formats.js";
import { patchSpec } from "../link/patch-spec.js";
import type { DefaultsFile, FindSpec, ReadSpec, SpecSource } from "../link/spec-source.js";
import { copy } from "../rules/deep-values.js";
import { SETTINGS, type Settings } from "../rules/spec.js";
import { chartOf, fitToChart } from "./chart.js";
import { OtherSpecs } from "./other-specs.js";
import { type LostPatch, notePatches, PatchFitter } from "./patches.js";
import { Samples } from "./samples.js";
import { ownSettings, withUnknown } from "./written-spec.js";

/**
 * Gives a spec with `defaults_from` the rules that `infer --defaults` makes of that file, under those that it has. The
 * result is an ordinary spec, which no longer has that setting. `readFile` gives a file's content or throws.
 */
export function followDefaults(
  source: SpecSource,
  read: ReadSpec,
  findSpec: FindSpec,
  readFile: (path: string) => Uint8Array | string,
): ReadSpec {
  const patches = copy(read.spec);
  const { defaults_from: written = "", ...own } = ownSettings(patches);
  patches[SETTINGS] = own;
  const home = source.file?.home ?? resolve();
  const path = resolve(home, written);
  const name = isAbsolute(source.file?.name ?? "") ? path : relative("", path);
  const format = detectFormat(path) ?? own.file_format;
  let content: Uint8Array | string | undefined;
  const hasChanged = () => {
    try {
      return content === undefined || !Buffer.from(readFile(path)).equals(Buffer.from(content));
    } catch {
      return false;
    }
  };
  const defaults: DefaultsFile = { name, path, format, unset: [], hasChanged };

  // Its settings still tell which files are its own, while its rules are only patches of what cannot be read.
  const broken = (faults: Issue[], settings?: Settings): ReadSpec => {
    const spec = { [SETTINGS]: { ...settings, ...own } };
    return { ...read, spec, defaults, faults: [...read.faults, ...faults] };
  };
  const refuse = (cause: string, hint?: string) =>
    broken([source.issue([SETTINGS, "defaults_from"], `names ${quote(written)}, ${cause}`, hint)]);
  if (format === undefined) return refuse("whose name does not tell its format", 'say it with "file_format"');
  if (isRecordFormat(format)) return refuse("which holds records, and not one configuration");
  try {
    content = readFile(path);
  } catch (error) {
    const hint = `the path starts at the parent of the spec directory, which is ${quote(basename(home))}`;
    return refuse(`which cannot be read: ${causeOf(error)}`, hint);
  }

  const chart = chartOf(path, home, readFile, own);
  const settings = { ...chart?.settings, ...own };
  const { yaml, encoding, hash } = settings;
  const samples = new Samples(settings);
  const document = samples.read(content, format, { file: name, limits: DEFAULT_LIMITS, yaml, encoding, hash });
  const errors = document.issues.filter(isError);
  if (errors.length > 0) return broken(errors, chart?.settings);
  const { value } = document;
  if (!isPlainDict(value)) return refuse("which must hold one dict of keys");

  samples.add(value, document.untyped);
  const others = new OtherSpecs(source.name, findSpec);
  others.inherit(patches, [value]);
  notePatches(patches, value, samples.remarks);
  const { spec: inferred } = samples.infer({ defaults: true });
  const base = chart ? fitToChart(inferred, chart) : inferred;
  const fitter = new PatchFitter(samples.remarks, document.untyped, others);
  fitter.fitBlock(base, patches, value, { spec: [], value: [] });

  const issueOf = ({ at, guess }: LostPatch) => {
    const hint = `${guess ? `${guess} If not, ` : ""}remove the patch, or give it a "type" to make it a rule of its own`;
    return source.issue(at, `patches a key that ${written} does not have`, hint);
  };
  const harmful = fitter.lost.filter(({ isHarmful }) => isHarmful);
  const harmless = fitter.lost.filter(({ isHarmful }) => !isHarmful);
  return {
    ...read,
    spec: withUnknown(patchSpec(base, patches), settings.unknown),
    faults: [...read.faults, ...harmful.map(issueOf)],
    warnings: [...read.warnings, ...harmless.map(issueOf)],
    defaults: { ...defaults, document, unset: fitter.unset },
  };
}
