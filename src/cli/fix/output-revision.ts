import { statSync } from "node:fs";
import { visible } from "../../base/text.js";
import type { Input } from "../../config/input.js";
import type { LayeredValue } from "../../config/layered-value.js";
import { maskedLines } from "../../fix/masked-lines.js";
import type { Revision } from "../../fix/revision.js";
import { readDocument } from "../../formats/read-document.js";
import { decodeText } from "../../formats/text/decode.js";
import { encodeLike } from "../../formats/text/encode-like.js";
import { Failure } from "../command.js";
import type { Paint } from "../terminal.js";
import { ChangedMeanwhile, currentBytes, replaceFiles } from "../write/replace-files.js";
import { writing } from "../write/target.js";

/** Tells whether an input is standard input, a pipe or a device, which can be read only once and cannot be replaced. */
export function isStream({ name, bytes }: Input): boolean {
  if (bytes !== undefined) return true;
  try {
    const stats = statSync(name);
    return /^\/(?:dev|proc)\/(?:std|fd\/|self\/)/.test(name) || !(stats.isFile() || stats.isDirectory());
  } catch {
    return false;
  }
}

/** Writes a revised file with the encoding and the BOM that it has. Throws `ChangedMeanwhile`, or another `Failure`. */
export function saveRevision({ file, text }: Revision): void {
  const { name: path, options } = file;
  const before = currentBytes(path);
  const current = before && decodeText(before, options.limits, options.encoding).text;
  if (before === undefined || current !== file.document.text) throw new ChangedMeanwhile(path);
  const content = writing(path, () => encodeLike(before, current, text, options.encoding));
  const readBack = writing(path, () => decodeText(content, options.limits, options.encoding).text);
  if (readBack !== text) throw new Failure(`cannot write ${path}: its encoding cannot hold the new text`);
  replaceFiles([{ path, content, before }]);
}

/** Lines of the old text, and those that take their place, as indexes from 0 and just past the last. */
interface Hunk {
  old: [from: number, to: number];
  fresh: [from: number, to: number];
}

/** A revision as a unified difference, with `***` for secrets. It has no context, which could hold more of them. */
export function formatRevision(revision: Revision, checks: readonly LayeredValue[], paint: Paint): string {
  const { file, text } = revision;
  const documents = [file.document, readDocument(text, file.format, file.options)];
  const [oldLines = [], freshLines = []] = documents.map((document) => maskedLines(file.name, document, checks));
  const range = ([from, to]: Hunk["old"]) =>
    to === from + 1 ? `${to}` : `${to === from ? from : from + 1},${to - from}`;
  const side = (sign: "-" | "+", lines: string[], [from, to]: Hunk["old"]) =>
    lines
      .slice(from, to)
      .flatMap((line, index) => [
        paint(sign === "-" ? "red" : "green", sign + line.split("\t").map(visible).join("\t")),
        ...(from + index === lines.length - 1 ? ["\\ No newline at end of file"] : []),
      ]);
  const lines = hunksOf(revision).flatMap(({ old, fresh }) => [
    paint("cyan", `@@ -${range(old)} +${range(fresh)} @@`),
    ...side("-", oldLines, old),
    ...side("+", freshLines, fresh),
  ]);
  const heads = ["---", "+++"].map((mark) => paint("bold", `${mark} ${visible(file.name)}`));
  return `${[...heads, ...lines].join("\n")}\n`;
}

function hunksOf({ file: { document }, text, splices }: Revision): Hunk[] {
  const hunks: Hunk[] = [];
  let added = 0;
  for (const splice of splices) {
    const { line, endLine } = document.spanOf(splice);
    const joined = hunks.length > 0 && (hunks.at(-1) as Hunk).old[1] >= line ? hunks.pop() : undefined;
    const [from, freshFrom] = joined ? [joined.old[0], joined.fresh[0]] : [line - 1, line - 1 + added];
    added += (splice.text.match(/\r\n?|\n/g)?.length ?? 0) - (endLine - line);
    hunks.push({ old: [from, endLine], fresh: [freshFrom, endLine + added] });
  }
  const [before = [], after = []] = [document.text, text].map((one) => one.split(/(?<=\n|\r(?!\n))/));
  const changed: Hunk[] = [];
  for (const hunk of hunks) {
    const { old, fresh } = hunk;
    old[1] = Math.min(old[1], before.length);
    fresh[1] = Math.min(fresh[1], after.length);
    // Lines that are the same at either end are no part of it.
    const hasBoth = () => old[0] < old[1] && fresh[0] < fresh[1];
    for (; hasBoth() && before[old[0]] === after[fresh[0]]; fresh[0]++) old[0]++;
    for (; hasBoth() && before[old[1] - 1] === after[fresh[1] - 1]; fresh[1]--) old[1]--;
    if (old[0] >= old[1] && fresh[0] >= fresh[1]) continue;
    const last = changed.at(-1);
    if (last?.old[1] !== old[0]) changed.push(hunk);
    else [last.old[1], last.fresh[1]] = [old[1], fresh[1]];
  }
  return changed;
}
