import type { Issue } from "../base/issue.js";
import { joinWords } from "../base/text.js";
import { placeIssue } from "../formats/place-issue.js";
import type { Span } from "../formats/document.js";
import { rulesAt } from "../rules/graph.js";
import { BOOL, TEXT } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret, secretDepth } from "../rules/secrets.js";
import { variablesOf } from "./variables.js";
import { keyIssues } from "../validate/word-issue.js";
import { type Layer, type Trace, traces, variableAt } from "./layer.js";

/** Gives an issue of the merged value the source of the bad value, and the hints that only the source can give. */
export function blame(root: Rule, layers: readonly Layer[], issue: Issue): { issue: Issue; span?: Span } {
  const found = traces(root, layers, issue.path);
  const source = found.find(({ isWhole }) => isWhole) ?? nearestSource(found);
  const hint = issue.code === "missing" ? missingHint(root, layers, issue) : issue.hint;
  const result = { ...issue, ...(hint !== undefined && { hint }) };
  if (source === undefined) return { issue: result };

  const { layer, path, isWhole } = source;
  const env = isWhole || source.hidesEarlier ? variableAt(layer, path) : undefined;
  if (layer.file === undefined) return { issue: { ...result, ...(env !== undefined && { env }) } };
  const written = layer.variables ? (env === undefined ? [] : [env]) : path;
  const { position, span, place } = placeIssue(issue, layer.file.document, written, !isWhole || keyIssues.has(issue));
  const spelling =
    issue.code === "type" && isWhole && !layer.file.document.untyped
      ? spellingHint(root, issue, source.value, place.bare)
      : undefined;
  const placed = { ...result, ...(spelling !== undefined && { hint: spelling }), file: layer.file.name, ...position };
  return { issue: env === undefined ? placed : { ...placed, env }, span };
}

/** For a key that no source has: the last file that has most of the way to it, or the list that lacks it. */
function nearestSource(found: readonly Trace[]): Trace | undefined {
  const candidates = found.filter(({ layer, hidesEarlier }) => layer.file || hidesEarlier);
  const longest = Math.max(...candidates.map(({ path }) => path.length));
  return candidates.find(({ path }) => path.length === longest);
}

/** Adds to the hint of a `missing` issue the variables that can set the key. */
export function missingHint(root: Rule, layers: readonly Layer[], { path, hint }: Issue): string | undefined {
  const variables = variablesOf(root);
  const inFile = layers.some((layer) => layer.file && layer.variables);
  if (!inFile && variables.named.size + variables.prefixes.length === 0) return hint;
  const required = rulesAt(root, path).flatMap(
    ({ onDict }) => onDict?.fields.filter(({ rule }) => rule.required) ?? [],
  );
  const paths = required.length > 0 ? required.map(({ key }) => [...path, key]) : [path];
  const names = [...new Set(paths.flatMap((one) => variables.nameOf(one, inFile) ?? []))];
  if (names.length === 0) return hint;
  return `${hint === undefined ? "" : `${hint}; `}${joinWords(names, "and")} can set it`;
}

/** YAML's two surprises: `2.20` is a number, and since 1.2 `yes` is no boolean. */
export function spellingHint(
  root: Rule,
  { path, message }: Issue,
  value: unknown,
  bare: string | undefined,
): string | undefined {
  const rules = rulesAt(root, path);
  if (!bare || bare === "null" || bare.length > 40 || rules.some(({ written }) => written.hint !== undefined))
    return undefined;
  // Where the message itself holds the value back, so does the hint.
  if (holdsSecret(root) && (secretDepth(root, path) !== undefined || /found a \w+$/.test(message))) return undefined;
  const takes = (kind: number) => rules.some(({ types }) => types.some(({ kinds }) => kinds & kind));
  if (typeof value !== "string") {
    const sort = typeof value === "number" ? "a number" : value === null ? "null" : "a boolean";
    return rules.some(({ types }) => types.some(({ name }) => name === "str")) && takes(TEXT)
      ? `without quotes, ${bare} is ${sort}: write "${bare}"`
      : undefined;
  }
  const meant = /^(?:y|yes|on)$/i.test(bare) ? true : /^(?:n|no|off)$/i.test(bare) ? false : undefined;
  return meant !== undefined && takes(BOOL)
    ? `write ${meant}: ${bare} is a boolean only in YAML 1.1 (--yaml 1.1)`
    : undefined;
}
