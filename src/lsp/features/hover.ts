import { relative } from "node:path";
import { isDict } from "../../base/dict.js";
import { partAt, type Path } from "../../base/path.js";
import { visible } from "../../base/text.js";
import type { LayersReport } from "../../config/check-layers.js";
import type { Source } from "../../config/layers/layer.js";
import { replaceParts } from "../../config/merge/replace-parts.js";
import { type Origin, originIn } from "../../config/merge/trace.js";
import { entryMarkdown } from "../../docs/explain.js";
import { type Inline, joinInline } from "../../docs/markdown/inline.js";
import { passagesAsMarkdown } from "../../docs/markdown/write-markdown.js";
import type { Range } from "../../formats/tree/node.js";
import { secretDepth } from "../../rules/secrets.js";
import { HIDDEN } from "../../secrets/hide-passwords.js";
import type { Subject } from "../check/subject.js";
import { wordAt } from "../outline/cursor.js";
import { CursorScope } from "./scope.js";

/** What is said about a word. */
export interface Hover extends Range {
  markdown: string;
}

const MAX_VALUE_LENGTH = 200;

/** The entry of the key at an offset, and then its value in the stack, with the files that this overrides. */
export function hover(subject: Subject, offset: number): Hover | undefined {
  const cursor = wordAt(subject.text, subject.format, offset);
  const scope = cursor && new CursorScope(subject, cursor);
  if (!scope?.path?.length) return undefined;
  // The keys inside a secret are part of it.
  const path = scope.path.slice(0, secretDepth(subject.root, scope.path));
  const entry = scope.explain(path);
  if (entry === undefined) return undefined;
  const lines = subject.report ? inStack(subject, subject.report, scope.inReport(path)) : [];
  const stack = passagesAsMarkdown(lines.map((paragraph) => ({ paragraph })));
  const parts = [entryMarkdown(entry), stack].map((part) => part.trim()).filter(Boolean);
  return { start: scope.cursor.start, end: scope.cursor.end, markdown: parts.join("\n\n---\n\n") };
}

function inStack({ file, specs }: Subject, report: LayersReport, path: Path): Inline[][] {
  const { sources } = report.trace(path);
  const value = formatValue(report, path);
  if (value === undefined) return [];
  const placeOf = (origin: Origin) => {
    if ("file" in origin) return `${relative(specs.origin.home, origin.file)}:${origin.line}`;
    return "env" in origin ? origin.env : [];
  };
  const placesOf = (some: Source[]) => {
    const places = new Set(some.map(originIn).flatMap(placeOf));
    const codes = [...places].reverse().map((code) => [{ code }]);
    return joinInline(codes, ", ", " and ");
  };
  const isOwn = ({ layer }: Source) => layer.file?.name === file;
  const below = placesOf(sources.slice(0, Math.max(sources.findIndex(isOwn), 0)));
  const above = placesOf(sources.slice(sources.findLastIndex(isOwn) + 1));
  const isMerged = sources.length > 1 && sources.every((source) => isDict(source.value));
  return [
    ["Value: ", value],
    ...(below.length > 0 ? [[isMerged ? "Merged over " : "Overrides ", ...below]] : []),
    ...(above.length > 0 ? [[isMerged ? "Merged under " : "Overridden by ", ...above]] : []),
  ];
}

function formatValue(report: LayersReport, path: Path): Inline | undefined {
  const { secrets } = report;
  const whole = report.value ?? report.merged.value;
  if (partAt(whole, path) === undefined) return undefined;
  // While a file is being typed, the line of a secret can run into the text before it.
  const hideText = (text: string) => (secrets.reveals(text) ? HIDDEN : text);
  const redacted = secrets.redact(partAt(whole, path), path);
  const shown = replaceParts(redacted, (part) => (typeof part === "string" ? hideText(part) : part));
  if (shown === HIDDEN || shown === undefined) return "hidden, since it is secret";
  const json = visible(typeof shown === "number" ? String(shown) : JSON.stringify(shown));
  return {
    code: json.length > MAX_VALUE_LENGTH ? `${[...json.slice(0, MAX_VALUE_LENGTH)].slice(0, -1).join("")}…` : json,
  };
}
