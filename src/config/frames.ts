import type { Issue } from "../base/issue.js";
import type { Path } from "../base/path.js";
import type { Document, Span } from "../formats/document.js";
import { rulesAt } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret, replaceSecrets, secretDepth, setsSecret } from "../rules/secrets.js";
import type { Layer } from "./layer.js";

/** The line of a file that an issue points into. The mistake runs from the issue's column to just before `endColumn`. */
export interface Frame {
  text: string;
  endColumn: number;
  /** How many characters of the line come before `text`. */
  offset?: number;
}

/** The frame of an issue in a document. */
export function frameIn(document: Document, { line, column }: Issue, span?: Span): Frame | undefined {
  if (line === undefined || column === undefined) return undefined;
  const text = document.lineText(line);
  return {
    text,
    endColumn: span === undefined ? column + 1 : span.endLine === line ? span.endColumn : text.length + 1,
  };
}

/** The frames of those issues whose lines can hold no secret. `isComplete` says that these are all the issues. */
export function framesOf(
  root: Rule,
  layers: readonly Layer[],
  issues: readonly Issue[],
  spans: ReadonlyMap<Issue, Span>,
  isComplete: boolean,
): Map<Issue, Frame> {
  const frames = new Map<Issue, Frame>();
  for (const layer of layers) {
    const { file } = layer;
    const own = issues.filter((issue) => issue.file === file?.name);
    if (file === undefined || own.length === 0) continue;
    // The value says where the secrets are only if it is all of the file, and an unknown key may be a misspelt secret.
    const isMisread = file.document.issues.some(({ code }) => code === "duplicate") || own.some(isSyntaxError);
    if (holdsSecret(root) && (isMisread || !isComplete || layer.value === undefined)) continue;
    const hidden = holdsSecret(root) ? secretLines(root, layer, file.document, issues) : undefined;
    for (const issue of own) {
      const isHidden = hidden && (issue.code === "syntax" || issue.code === "unknown" || hidden.has(issue.line ?? 0));
      const frame = isHidden ? undefined : frameIn(file.document, issue, spans.get(issue));
      if (frame && !(hidden && setsSecret(root, frame.text))) frames.set(issue, frame);
    }
  }
  return frames;
}

function isSyntaxError({ code, severity }: Issue): boolean {
  return code === "syntax" && severity === "error";
}

function secretLines(root: Rule, layer: Layer, document: Document, issues: readonly Issue[]): Set<number> {
  const lines = new Set<number>();
  const hide = (path: Path) => {
    const { key, value, anchor, depth } = document.locate(path);
    if (depth < path.length && !document.untyped) return;
    for (const span of [key, value, anchor]) {
      for (let line = span?.line ?? 1; span && line <= span.endLine; line++) lines.add(line);
    }
  };
  if (layer.variables) {
    const isHarmless = (path: Path) => secretDepth(root, path) === undefined && !rulesAt(root, path).some(holdsSecret);
    const harmless = new Set(layer.variables.filter(({ path }) => isHarmless(path)).map(({ name }) => name));
    for (const name of Object.keys(document.value as object)) if (!harmless.has(name)) hide([name]);
    return lines;
  }
  replaceSecrets(root, layer.value, (_, path) => hide(path));
  for (const { code, path } of issues) {
    // The path of an unknown key that ran into its value is not in the file as it stands.
    if (code === "unknown") hide(String(path.at(-1)).endsWith("***") ? path.slice(0, -1) : path);
  }
  return lines;
}
