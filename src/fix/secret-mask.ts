import type { Path } from "../base/path.js";
import type { Document } from "../formats/document.js";
import { inOrder, replacement, type Splice, applySplices } from "../edit/splice.js";
import { type Node, type Range, written } from "../formats/tree/node.js";
import { rulesAt } from "../rules/graph.js";
import { holdsSecret } from "../rules/secrets.js";
import type { Secrets } from "../secrets/secrets.js";
import type { Layer } from "../config/layers/layer.js";
import type { LayeredValue } from "../config/layered-value.js";

interface Known {
  secrets: Set<string>;
  /** The values that no rule names in the latest version; each may be a misspelt secret. */
  unknown: Set<string>;
  /** They know the secrets of the other layers, of which the file may have a copy. */
  redactors: Secrets[];
}

// A base file is checked again under each of the files that lie on it.
const MAX_REDACTORS = 50;

/**
 * Hides the secrets in the versions of a file. It goes by values, which a fix keeps, so that a secret is also hidden in
 * the version that has it under a misspelt or earlier key.
 */
export class SecretMask {
  private readonly files = new Map<string, Known>();

  /** Takes note of the secrets in a version of some files. */
  learn(loaded: LayeredValue): void {
    for (const layer of loaded.layers) {
      if (layer.file === undefined) continue;
      const { name, document } = layer.file;
      const { secrets = new Set<string>(), redactors = [] } = this.files.get(name) ?? {};
      const unknown = new Set<string>();
      this.files.set(name, { secrets, unknown, redactors: [...redactors.slice(-MAX_REDACTORS), loaded.secrets] });
      if (!loaded.secrets.hasSecrets) continue;
      const sortOf = sorter(loaded, layer);
      eachScalar(document, (range, value, path, isKey) => {
        const sort = sortOf(isKey ? path.slice(0, -1) : path);
        const set = sort === "secret" ? secrets : sort === "unknown" && !isKey ? unknown : undefined;
        for (const form of set ? formsOf(document, range, value) : []) set?.add(form);
      });
    }
  }

  /** The lines of a version of a file that has been learnt, with `***` for each secret. */
  linesOf(name: string, document: Document): string[] {
    const { text } = document;
    const { secrets, unknown, redactors } = this.files.get(name) as Known;
    const reveals = (part: string) => redactors.some((redactor) => redactor.reveals(part));
    const hidden: Range[] = [];
    eachScalar(document, (range, value, _, isKey) => {
      const isKnown = formsOf(document, range, value).some(
        (form) => secrets.has(form) || (!isKey && unknown.has(form)),
      );
      if (range.end > range.start && (isKnown || (!isKey && reveals(String(value))))) hidden.push(range);
    });
    const lines = new Set(hidden.map((range) => document.spanOf(range).endLine));
    for (const comment of document.comments)
      if (lines.has(document.spanOf(comment).line) || reveals(comment.text)) hidden.push(comment);
    // Each line stays a line, so that their numbers hold.
    const stars = (range: Range): Splice =>
      replacement(range, text.slice(range.start, range.end).replace(/\S.*/g, "***"));
    let end = 0;
    const splices = inOrder(hidden.map(stars)).filter((splice) => splice.start >= end && (end = splice.end) >= 0);
    const hide = (line: string) => redactors.reduce((rest, redactor) => redactor.hide(rest), line);
    return applySplices(text, splices)
      .split(/\r\n?|\n/)
      .map(hide);
  }
}

function sorter(
  { root, secrets }: LayeredValue,
  { file, entries }: Layer,
): (path: Path) => "secret" | "unknown" | undefined {
  const variables = new Map(entries.map(({ name, path }) => [name, path]));
  return (written) => {
    const path = file?.format === "env" && written.length > 0 ? variables.get(written[0] as string) : written;
    if (path === undefined) return "unknown";
    if (secrets.depthOf(path) !== undefined) return "secret";
    if (file?.format === "env" && written.length > 0 && rulesAt(root, path).some(holdsSecret)) return "secret";
    const known = path.findLastIndex((_, depth) => rulesAt(root, path.slice(0, depth + 1)).length > 0) + 1;
    const rules = rulesAt(root, path.slice(0, known));
    // A scalar in the place of a block with secrets may be that block as a connection string.
    return (known < path.length ? rules.some(({ onDict }) => onDict) : rules.some(holdsSecret)) ? "unknown" : undefined;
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
