import type { Path } from "../base/path.js";
import type { LayeredValue } from "../config/layered-value.js";
import type { Layer } from "../config/layers/layer.js";
import { applySplices, inOrder, replacement, type Splice } from "../edit/splice.js";
import type { Document } from "../formats/document.js";
import { holdsVariables } from "../formats/formats.js";
import { type Node, type Range, written } from "../formats/tree/node.js";
import { rulesAt } from "../rules/graph.js";
import { HIDDEN } from "../secrets/hide-passwords.js";

// A base file is checked again under each of the files that lie on it.
const MAX_CHECKS = 50;

/**
 * The lines of a version of a file, with its secrets hidden. `checks` are those of its versions, the latest last. It goes by
 * values, which a fix keeps, so that a secret is also hidden in the version that has it under a misspelt or earlier key.
 */
export function maskedLines(name: string, document: Document, checks: readonly LayeredValue[]): string[] {
  const { text } = document;
  const own = checks.filter(({ layers }) => layers.some(({ file }) => file?.name === name));
  const asked = own.filter((_, index) => index === 0 || index >= own.length - MAX_CHECKS);
  const reveals = (part: string) => asked.some(({ secrets }) => secrets.reveals(part));
  const secret = new Set(asked.flatMap((loaded) => formsIn(loaded, name, "secret")));
  // A value that no rule names in the latest version may be a misspelt secret.
  const unknown = new Set(asked.slice(-1).flatMap((loaded) => formsIn(loaded, name, "unknown")));

  const hidden: Range[] = [];
  eachScalar(document, (range, value, _, isKey) => {
    const isKnown = formsOf(document, range, value).some((form) => secret.has(form) || (!isKey && unknown.has(form)));
    if (range.end > range.start && (isKnown || (!isKey && reveals(String(value))))) hidden.push(range);
  });
  const lines = new Set(hidden.map((range) => document.spanOf(range).endLine));
  for (const comment of document.comments)
    if (lines.has(document.spanOf(comment).line) || reveals(comment.text)) hidden.push(comment);

  // Each line stays a line, so that their numbers hold.
  const stars = hidden.map((range) => replacement(range, text.slice(range.start, range.end).replace(/\S.*/g, HIDDEN)));
  const splices: Splice[] = [];
  for (const splice of inOrder(stars)) if (splice.start >= (splices.at(-1)?.end ?? 0)) splices.push(splice);
  return applySplices(text, splices)
    .split(/\r\n?|\n/)
    .map((line) => asked.reduce((rest, { secrets }) => secrets.hide(rest), line));
}

/** The spellings of the keys and scalars of one sort that a check found in a file. */
function formsIn(loaded: LayeredValue, name: string, wanted: "secret" | "unknown"): string[] {
  const layer = loaded.layers.find(({ file }) => file?.name === name) as Layer;
  if (!loaded.secrets.hasSecrets) return [];
  const { document } = layer.file!;
  const sortOf = classifier(loaded, layer);
  const forms: string[] = [];
  eachScalar(document, (range, value, path, isKey) => {
    const sort = sortOf(isKey ? path.slice(0, -1) : path);
    if (sort === wanted && (sort === "secret" || !isKey)) forms.push(...formsOf(document, range, value));
  });
  return forms;
}

/** Gives the function that tells whether a path of a file is secret, or unknown to the spec. */
function classifier({ root, secrets }: LayeredValue, { file, entries }: Layer) {
  const variables = new Map(entries.map(({ name, path }) => [name, path]));
  return (written: Path): "secret" | "unknown" | undefined => {
    const isVariable = holdsVariables(file?.format) && written.length > 0;
    const path = isVariable ? variables.get(written[0] as string) : written;
    if (path === undefined) return "unknown";
    if (secrets.depthOf(path) !== undefined || (isVariable && secrets.hasSecretBelow(path))) return "secret";
    const known = path.findLastIndex((_, depth) => rulesAt(root, path.slice(0, depth + 1)).length > 0) + 1;
    if (known < path.length)
      return rulesAt(root, path.slice(0, known)).some(({ onDict }) => onDict) ? "unknown" : undefined;
    // A scalar in the place of a block with secrets may be that block as a connection string.
    return secrets.hasSecretBelow(path) ? "unknown" : undefined;
  };
}

function formsOf({ text }: Document, { start, end }: Range, value: unknown): string[] {
  return value === "" || value === null ? [] : [String(value).toLowerCase(), text.slice(start, end).toLowerCase()];
}

/** Visits each key and scalar as it is written, repeated keys too. */
function eachScalar(
  { tree }: Document,
  visit: (range: Range, value: unknown, path: Path, isKey: boolean) => void,
): void {
  const walk = (given: Node, path: Path): void => {
    const node = written(given);
    if (node.kind === "scalar") visit(node, node.value, path, false);
    else if (node.kind === "list") node.items.forEach((item, index) => walk(item, [...path, index]));
    else {
      for (const entry of new Set([...node.entries, ...(node.resolved ?? [])])) {
        if (entry.isMerge) continue;
        visit(entry, entry.key, [...path, entry.key], true);
        walk(entry.node, [...path, entry.key]);
      }
    }
  };
  walk(tree, []);
}
