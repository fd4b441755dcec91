import { dictOf, isPlainDict } from "../../base/dict.js";
import { isError } from "../../base/issue.js";
import { type Path, pathKey, startsWith } from "../../base/path.js";
import { checkLayers, type CheckOptions, type LayersReport } from "../../config/check-layers.js";
import { withUnits } from "../../config/durations.js";
import { type File, writtenPath } from "../../config/layers/layer.js";
import { replaceParts } from "../../config/merge/replace-parts.js";
import { originOf } from "../../config/merge/trace.js";
import { toVariables } from "../../config/variables/to-variables.js";
import { changedValue, differences, type EditChange, isInstance, valueAt } from "../../edit/change.js";
import { tagOf } from "../../edit/yaml-tag.js";
import { isFloatAt, isIntegerAt, isSpeltAsFloat } from "../../fix/read-assigned.js";
import { withoutApostrophes } from "../../formats/env/env-writer.js";
import { definitionOf, type DocumentFormat, holdsVariables } from "../../formats/formats.js";
import { written } from "../../formats/tree/node.js";
import { type MemberNote, writeDocument } from "../../formats/write-document.js";
import { WriteError } from "../../formats/write/members.js";
import { settingsOf } from "../../rules/rule.js";
import { Failure } from "../command.js";

/** How to write a configuration, and to load the result again. */
interface ConfigurationTarget extends Pick<CheckOptions, "host" | "limits" | "yaml" | "partial"> {
  format: DocumentFormat;
  reveal: boolean;
}

// A number or a date, which may say more than its value: `3.0`, `0644`, `2024-06-01`.
const TELLING_SPELLING = /^[-+]?\d[\w.:+-]*(?: \d[\w.:+-]*)?$/;

/** A loaded configuration as the text of a file. Apart from the secrets that it hides, it loads back to the same value. */
export function configurationText(report: LayersReport, target: ConfigurationTarget): string {
  const { secrets, merged } = report;
  // What a registered type has made is written as the value that it was made from.
  const value = replaceParts(report.value, (part, path) =>
    isInstance(part) ? (valueAt(merged.value, path) ?? part) : part,
  );
  try {
    if (target.reveal) return textOf(report, faithfulValue(report, value, target), target.format);
    return redactedText(report, value, target);
  } catch (error) {
    throw error instanceof WriteError ? new Failure(secrets.hideWithKeys(error.message)) : error;
  }
}

function redactedText(report: LayersReport, value: unknown, target: ConfigurationTarget): string {
  const { secrets } = report;
  try {
    return textOf(report, secrets.redact(faithfulValue(report, value, target)), target.format);
  } catch (error) {
    // A secret that the format cannot hold is no obstacle, since it is not written.
    const shown = secrets.redact(value);
    const isHidden = error instanceof WriteError && differences(value, shown).some((at) => startsWith(error.path, at));
    if (!isHidden) throw error;
    return textOf(report, shown, target.format, (path) => {
      throw notFaithful(path, target.format);
    });
  }
}

/** The value to write so that it loads as the configuration. Throws if there is none. */
function faithfulValue(report: LayersReport, value: unknown, target: ConfigurationTarget): unknown {
  const wrong = misreadPaths(report, value, target);
  if (wrong.length === 0) return value;
  // A default that is written out counts as given, which may cause a conflict. A key that was removed needs a null.
  const parents = wrong.map((path) => path.slice(0, -1));
  const isNearDefault = (path: Path) =>
    parents.some((parent) => path.length > parent.length && startsWith(path, parent)) &&
    "default" in (originOf(report, path) ?? {});
  const withoutDefaults = replaceParts(value, (part, path) =>
    !isPlainDict(part) && isNearDefault(path) ? undefined : part,
  );
  const removed = wrong.filter((path) => path.length > 0 && valueAt(value, path) === undefined);
  const nulls = removed.map((path): EditChange => ({ kind: "set", path, value: null }));
  const adapted = changedValue(withoutDefaults, nulls);
  const [stillWrong] = misreadPaths(report, adapted, target);
  if (stillWrong) throw notFaithful(stillWrong, target.format);
  return adapted;
}

function notFaithful(path: Path, format: DocumentFormat): WriteError {
  const { title } = definitionOf(format);
  return new WriteError(path, `from ${title} it would not load as it is now; choose another format with --to`);
}

/** The paths at which the text of a value would not load as the configuration. */
function misreadPaths(report: LayersReport, value: unknown, target: ConfigurationTarget): Path[] {
  const { host, limits, yaml, partial, format } = target;
  const text = textOf(report, value, format);
  const stack = { root: report.root, inputs: [{ name: "the output", read: text, format }] };
  const loaded = checkLayers(stack, { host, limits, yaml, partial, env: {}, noExist: true });
  const errors = loaded.issues.toArray().filter(isError);
  if (errors.length > 0) return errors.map(({ path }) => path);
  const isMade = (path: Path) => isInstance(valueAt(report.value, path)) && isInstance(valueAt(loaded.value, path));
  return differences(report.value, loaded.value).filter((path) => !isMade(path));
}

function textOf(
  report: LayersReport,
  given: unknown,
  format: DocumentFormat,
  onLeftOut: (path: Path) => void = () => {},
): string {
  const { root } = report;
  const { layout, title } = definitionOf(format);
  const notes = new Map<string, MemberNote>();
  const value = replaceParts(withUnits(root, given), (part, path) => {
    const note = noteFor(report, part, path, format);
    if (note.tag !== undefined && layout !== "indentation")
      throw new WriteError(path, `${title} cannot hold its tag ${note.tag}; use --to yaml`);
    notes.set(pathKey(path), note);
    if (part === null && layout === "tables" && typeof path.at(-1) === "string") return void onLeftOut(path);
    // The quotes of a .env file keep a `$` from being filled. Elsewhere it takes a backslash.
    const needsEscape = typeof part === "string" && settingsOf(root).expand && !holdsVariables(format);
    return needsEscape ? part.replace(/(?<!\\)(\\*)\$\{/g, "$1$1\\${") : part;
  });
  if (!holdsVariables(format)) return writeDocument(value, format, (path) => notes.get(pathKey(path)));
  const variables = toVariables(root, value, onLeftOut);
  const texts = variables.map(({ name, text, path }) => {
    const isJson = typeof valueAt(value, path) === "object";
    return [name, isJson ? withoutApostrophes(text) : text] as const;
  });
  try {
    return writeDocument(dictOf(texts), format);
  } catch (error) {
    if (!(error instanceof WriteError)) throw error;
    throw new WriteError(variables.find(({ name }) => name === error.path[0])?.path ?? [], error.reason);
  }
}

/** What a part's own file said of it beyond its value. */
function noteFor(report: LayersReport, part: unknown, path: Path, format: DocumentFormat): MemberNote {
  const hasFloats = (one: DocumentFormat) => definitionOf(one).layout === "tables";
  const asFloat = Number.isSafeInteger(part) && !Object.is(part, -0) ? `${part}.0` : undefined;
  const note: MemberNote = { spelling: hasFloats(format) && isFloatAt(report.root, path) ? asFloat : undefined };
  const { file, at = [] } = placeOf(report, path) ?? {};
  const found = file?.document.find(at);
  if (!file || file.document.untyped || found?.depth !== at.length) return note;
  const node = written(found.node);
  const isYaml = file.format === format && definitionOf(format).layout === "indentation";
  note.tag = node.tag ?? (isYaml ? tagOf(file.document.text, node)?.tag : undefined);
  if (node.kind !== "scalar" || !node.bare || node.value !== part) return note;
  const text = file.document.text.slice(node.start, node.end);
  // A tag's own program reads what follows it, and `!reset` is not `!reset null` there.
  const isTelling = node.tag === undefined ? TELLING_SPELLING.test(text) : !/[\r\n]/.test(text);
  if (file.format === format && isTelling) note.spelling ??= text;
  else if ([file.format, format].some(hasFloats) && isSpeltAsFloat(text) && !isIntegerAt(report.root, path))
    note.spelling ??= asFloat;
  return note;
}

/** Where a file has the part at a path. The merge does not look inside a value that has a tag. */
function placeOf(report: LayersReport, path: Path): { file: File | undefined; at: Path } | undefined {
  const source = report.trace(path).sources.at(-1);
  if (source) return { file: source.layer.file, at: writtenPath(source) };
  const outer = path.length > 0 ? placeOf(report, path.slice(0, -1)) : undefined;
  return outer && { file: outer.file, at: [...outer.at, ...path.slice(-1)] };
}
