import { holdsVariables } from "../formats/formats.js";
import { HIDDEN, maskPasswords } from "../secrets/hide-passwords.js";
import type { Issue } from "../base/issue.js";
import type { Path } from "../base/path.js";
import type { Document, Span } from "../formats/document.js";
import { replaceSecrets } from "../rules/secrets.js";
import { type File, type Layer, writtenPath } from "./layers/layer.js";
import type { LayeredValue } from "./layered-value.js";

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
  const text = maskPasswords(document.lineText(line));
  return {
    text,
    endColumn: span === undefined ? column + 1 : span.endLine === line ? span.endColumn : text.length + 1,
  };
}

/** The frames of those issues whose lines can hold no secret. `most` is the `issues` limit. */
export function framesOf(loaded: LayeredValue, most: number): Map<Issue, Frame> {
  const { causes, issues, secrets } = loaded;
  const frames = new Map<Issue, Frame>();
  const { hasSecrets } = secrets;
  // An unknown key that is not listed may be a misspelt secret.
  if (hasSecrets && issues.errors + issues.warnings > Math.min(causes.size, most)) return frames;
  const hiddenLines = new Map<Layer, Set<number> | undefined>();
  for (const [issue, { source }] of causes) {
    const { layer } = source ?? {};
    const frame = layer?.file && frameIn(layer.file.document, issue, issue as Span);
    if (!layer || !frame) continue;
    if (hasSecrets) {
      if (!hiddenLines.has(layer)) hiddenLines.set(layer, secretLines(loaded, layer));
      const isHidden = hiddenLines.get(layer)?.has(issue.line ?? 0) ?? true;
      const isStray = secrets.reveals(frame.text) || issue.path.at(-1) === HIDDEN;
      if (isHidden || isStray || issue.code === "syntax" || issue.code === "unknown") continue;
    }
    frames.set(issue, frame);
  }
  return frames;
}

/** The lines of a file that may hold a secret; `undefined` if any line may. */
function secretLines(loaded: LayeredValue, layer: Layer): Set<number> | undefined {
  const { root, secrets } = loaded;
  const { document, format } = layer.file as File;
  // The value says where the secrets are only if it is all of the file.
  const isMisread = document.findings.some(
    ({ code, severity }) => code === "duplicate" || (code === "syntax" && severity !== "warning"),
  );
  if (isMisread || document.value === undefined) return undefined;
  const lines = new Set<number>();
  const hide = (path: Path) => {
    const { key, value, anchor, depth } = document.locate(path);
    if (depth < path.length && !document.untyped) return;
    for (const span of [key, value, anchor]) {
      for (let line = span?.line ?? 1; span && line <= span.endLine; line++) lines.add(line);
    }
  };
  for (const path of secrets.marked) {
    const source = loaded.trace(path).sources.at(-1);
    if (source?.layer === layer) hide(writtenPath(source));
  }
  if (holdsVariables(format)) {
    const isHarmless = (path: Path) => secrets.depthOf(path) === undefined && !secrets.hasSecretBelow(path);
    const harmless = new Set(layer.entries.filter(({ path }) => isHarmless(path)).map(({ name }) => name));
    for (const name of Object.keys(document.value as object)) if (!harmless.has(name)) hide([name]);
    return lines;
  }
  for (const value of [document.value, layer.entries[0]?.value]) replaceSecrets(root, value, (_, path) => hide(path));
  for (const [{ code, path }, { source }] of loaded.causes) {
    // The path of an unknown key that ran into its value is not in the file as it stands.
    if (code === "unknown" && source?.layer === layer)
      hide(String(path.at(-1)).endsWith(HIDDEN) ? path.slice(0, -1) : path);
  }
  return lines;
}
