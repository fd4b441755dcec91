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
import { isFloatAt, isIntegerAt } from "../../fix/read-assigned.js";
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
  /** Hears of a value that a text with hidden secrets lacks. */
  onLeftOut(path: Path, reason: string): void;
}

// A number or a date, which may say more than its value: `3.0`, `0644`, `2024-06-01`.
const TELLING_SPELLING = /^[-+]?\d[\w.:+-]*(?: \d[\w.:+-]*)?$/;
const FRACTION = /^[-+]?[\d_]+[.eE]/;

/** A loaded configuration as the text of a file. Unless it hides a secret, it loads back to the same value. */
export function configurationText(report: LayersReport, target: ConfigurationTarget): string {
  const { secrets, merged } = report;
  // What a registered type has made is written as the value that it was made from.
  const value = replaceParts(report.value, (part, path) =>
    isInstance(part) ? (valueAt(merged.value, path) ?? part) : part,
  );
  const shown = target.reveal ? value : secrets.redact(value);
  try {
    const isWhole = differences(value, shown).every((path) => isInstance(valueAt(value, path)));
    return isWhole ? faithfulText(report, value, target) : textOf(report, shown, target);
  } catch (error) {
    throw error instanceof WriteError ? new Failure(secrets.hideWithKeys(error.message)) : error;
  }
}

function faithfulText(report: LayersReport, value: unknown, target: ConfigurationTarget): string {
  const first = tryText(report, value, target);
  if (first.wrong.length === 0) return first.text;
  // A default that is written out counts as given, which may cause a conflict. A key that was removed needs a null.
  const parents = first.wrong.map((path) => path.slice(0, -1));
  const isNearDefault = (path: Path) =>
    parents.some((parent) => path.length > parent.length && startsWith(path, parent)) &&
    "default" in (originOf(report, path) ?? {});
  const withoutDefaults = replaceParts(value, (part, path) =>
    !isPlainDict(part) && isNearDefault(path) ? undefined : part,
  );
  const removed = first.wrong.filter((path) => path.length > 0 && valueAt(value, path) === undefined);
  const nulls = removed.map((path): EditChange => ({ kind: "set", path, value: null }));
  const { text, wrong } = tryText(report, changedValue(withoutDefaults, nulls), target);
  if (wrong.length === 0) return text;
  const { title } = definitionOf(target.format);
  throw new WriteError(wrong[0]!, `from ${title} it would not load as it is now; choose another format with --to`);
}

/** The text of a value, with the paths at which it would not load as the configuration. */
function tryText(report: LayersReport, value: unknown, target: ConfigurationTarget): { text: string; wrong: Path[] } {
  const { host, limits, yaml, partial, format } = target;
  const text = textOf(report, value, { ...target, onLeftOut() {} });
  const stack = { root: report.root, inputs: [{ name: "the output", read: text, format }] };
  const loaded = checkLayers(stack, { host, limits, yaml, partial, env: {}, noExist: true });
  const errors = loaded.issues.toArray().filter(isError);
  if (errors.length > 0) return { text, wrong: errors.map(({ path }) => path) };
  const isMade = (path: Path) => isInstance(valueAt(report.value, path)) && isInstance(valueAt(loaded.value, path));
  return { text, wrong: differences(report.value, loaded.value).filter((path) => !isMade(path)) };
}

function textOf(report: LayersReport, given: unknown, { format, onLeftOut }: ConfigurationTarget): string {
  const { root } = report;
  const { layout, title } = definitionOf(format);
  const notes = new Map<string, MemberNote>();
  const value = replaceParts(withUnits(root, given), (part, path) => {
    const note = noteFor(report, part, path, format);
    if (note.tag !== undefined && layout !== "indentation")
      throw new WriteError(path, `${title} cannot hold its tag ${note.tag}; use --to yaml`);
    notes.set(pathKey(path), note);
    if (part === null && layout === "tables" && typeof path.at(-1) === "string")
      return void onLeftOut(path, `${title} has no null`);
    // The quotes of a .env file keep a `$` from being filled. Elsewhere it takes a backslash.
    const needsEscape = typeof part === "string" && settingsOf(root).expand && !holdsVariables(format);
    return needsEscape ? part.replace(/(?<!\\)(\\*)\$\{/g, "$1$1\\${") : part;
  });
  if (!holdsVariables(format)) return writeDocument(value, format, (path) => notes.get(pathKey(path)));
  const variables = toVariables(root, value, (path) => onLeftOut(path, "no variable can give it"));
  const texts = variables.map(({ name, text, path }) => {
    const isJson = typeof valueAt(value, path) === "object";
    return [name, isJson ? withoutApostrophes(text) : text] as const;
  });
  return writeDocument(dictOf(texts), format);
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
  else if ([file.format, format].some(hasFloats) && FRACTION.test(text) && !isIntegerAt(report.root, path))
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
