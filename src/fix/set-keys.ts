import { isError, type Issue } from "../base/issue.js";
import { formatPath, parsePath, type Path, PATH_HINT, pathKey, startsWith } from "../base/path.js";
import { type LayersReport, withoutMarks } from "../config/check-layers.js";
import type { LayeredValue } from "../config/layered-value.js";
import type { File, Layer } from "../config/layers/layer.js";
import type { Stack } from "../config/project/stack.js";
import { findKey } from "../config/variables/find-key.js";
import { variablesOf } from "../config/variables/variables.js";
import { type EditChange, changedValue, valueAt } from "../edit/change.js";
import { withoutApostrophes } from "../formats/env/env-writer.js";
import { holdsVariables } from "../formats/formats.js";
import { rulesAt } from "../rules/graph.js";
import { settingsOf } from "../rules/rule.js";
import { coerce } from "../validate/coerce.js";
import { readText } from "../validate/read-text.js";
import { checkRevised, firstInTurn, type FixOptions } from "./fix-stack.js";
import { editorOf, type Fix, syntaxErrorOf } from "./fix.js";
import { findFix } from "./fixes.js";
import { indexOfVariables } from "./mend-key.js";
import { asUntyped, readAssigned, RefusedAssignment } from "./read-assigned.js";
import { revise, type Revision, type Revisions } from "./revision.js";

/**
 * Sets and removes keys in one file of the first stack, and finds the issues that this brings into any of the stacks. It
 * writes nothing. Throws `Unusable` and `RefusedAssignment`.
 */
export function setKeys(
  stacks: readonly [Stack, ...Stack[]],
  name: string,
  assignments: readonly Assignment[],
  options: FixOptions,
): { revision: Revision; issues: Issue[] } {
  const { host } = options;
  let revisions: Revisions = new Map();
  const check = (stack: Stack, given = revisions) => {
    const loaded = checkRevised(stack, given, options);
    options.onCheck?.(loaded);
    return loaded;
  };
  const layerIn = ({ layers }: LayersReport) =>
    layers.find(({ file }) => file?.name === name) as Layer & { file: File };

  let loaded = check(stacks[0]);
  const layer = layerIn(loaded) as Layer | undefined;
  const error = layer?.file ? syntaxErrorOf(layer.file) : loaded.issues.toArray().find(isError);
  if (error) throw new RefusedAssignment(`${error.line === undefined ? "" : `line ${error.line}: `}${error.message}`);
  const paths = assignments.map(({ key }) => pathOf(loaded, layerIn(loaded).file, key));
  const refusal = (reason: string) => new RefusedAssignment(loaded.secrets.hideWithKeys(reason));

  // A key that the file has under an earlier name would otherwise be there twice, or not be removed.
  for (;;) {
    const renames = renamesAmong(loaded, name, paths);
    if (renames.length === 0) break;
    const { file } = layerIn(loaded);
    const { refused, splices } = editorOf(file).editTogether(renames.map(({ changes }) => changes));
    const [reason] = [...renames.flatMap((rename) => rename.refused ?? []), ...refused.values()];
    if (reason !== undefined) throw refusal(reason);
    revisions = revise(revisions, host, file, splices, []);
    loaded = check(stacks[0]);
  }
  const { file } = layerIn(loaded);
  const outcome = editorOf(file).edit(changesOf(loaded, layerIn(loaded), assignments));
  if ("refused" in outcome) throw refusal(outcome.refused);
  revisions = revise(revisions, host, file, outcome.splices, []);

  const given = paths.filter((_, index) => assignments[index]?.text !== undefined);
  const issues = stacks.flatMap((stack) => newIssues(check(stack, new Map()), check(stack), given));
  const distinct = new Map(issues.map((issue) => [JSON.stringify(issue), issue]));
  return { revision: revisions.get(host.path.resolve(name)) as Revision, issues: [...distinct.values()] };
}

/** The next renames on the way to some paths. */
function renamesAmong(loaded: LayersReport, name: string, paths: readonly Path[]): Fix[] {
  const onTheWay = new Set(paths.flatMap((path) => path.map((_, depth) => pathKey(path.slice(0, depth + 1)))));
  const renames = [...loaded.causes].flatMap(([issue, { finding }]) => {
    const isWanted = issue.file === name && finding.renamedTo && onTheWay.has(pathKey(finding.renamedTo));
    return (isWanted && findFix(loaded, issue)) || [];
  });
  return firstInTurn(renames);
}

/** An error at a key that was set is new, even if the old value had it too. Items may have moved up. */
function newIssues(before: LayersReport, after: LayersReport, given: readonly Path[]): Issue[] {
  const identityOf = ({ code, severity, path }: Issue) =>
    `${code} ${severity} ${pathKey(path.map((step) => (typeof step === "number" ? 0 : step)))}`;
  const old = new Map<string, number>();
  for (const identity of before.issues.toArray().map(identityOf)) old.set(identity, (old.get(identity) ?? 0) + 1);
  return after.issues.toArray().filter((issue) => {
    const path = after.causes.get(issue)?.finding.path ?? issue.path;
    const count = old.get(identityOf(issue)) ?? 0;
    old.set(identityOf(issue), count - 1);
    return count <= 0 || (isError(issue) && given.some((one) => startsWith(path, one)));
  });
}

/** A key as a person typed it, with the text of its new value, or with none if it is to be removed. */
export interface Assignment {
  key: string;
  text?: string;
}

/** The path that a key means: as the spec has it, or as a variable of a `.env` file, or else as it stands. */
function pathOf({ root }: LayeredValue, { format, document }: File, key: string): Path {
  const variable = holdsVariables(format) ? variablesOf(root).targetsOf(key, true)[0] : undefined;
  const steps = findKey(root, key)?.path ?? parsePath(key);
  const has = (path: Path | undefined) => path !== undefined && valueAt(document.value, path) !== undefined;
  const path = variable?.path ?? (has([key]) && !has(steps) ? [key] : (steps ?? []));
  // Where no rule says so, the file tells whether a number is an index or a key.
  return path.reduce<Path>((above, step) => {
    const isIndex = /^\d+$/.test(String(step)) && Array.isArray(valueAt(document.value, above));
    return [...above, isIndex ? Number(step) : step];
  }, []);
}

/** The changes that carry assignments out in a layer's file. Throws a `RefusedAssignment`. */
function changesOf(
  loaded: LayeredValue,
  layer: Layer & { file: File },
  assignments: readonly Assignment[],
): EditChange[] {
  const { file } = layer;
  const all = assignments.map(({ key, text }) => {
    const path = pathOf(loaded, file, key);
    if (!file.document.untyped) return { key, text, path };
    if (text === undefined || path.some((step) => typeof step === "number")) refuseInsideText(loaded, layer, path);
    return { key, text: text && asUntyped(loaded.root, path, text), path };
  });
  if (all.some(({ key }) => key === "")) throw new RefusedAssignment("a key is empty");
  if (all.some(({ path }) => path.length === 0))
    throw new RefusedAssignment(`a key is not the path of one value: ${PATH_HINT}`);
  if (holdsVariables(file.format))
    return all.flatMap(({ key, text, path }) => variableChanges(loaded, layer, key, path, text));

  const sets = all.flatMap(({ path, text }) => (text === undefined ? [] : [{ path, text }]));
  const parents = new Set(sets.flatMap(({ path }) => path.map((_, depth) => pathKey(path.slice(0, depth)))));
  const outer = sets.find(({ path }) => parents.has(pathKey(path)));
  if (outer) throw new RefusedAssignment(`${formatPath(outer.path)} is set as a whole, and a key inside it too`);
  // All are read together, since one may be the tag that chooses the rule of another.
  const asTexts = sets.map(({ path, text }): EditChange => ({ kind: "set", path, value: text }));
  const together = changedValue(withoutMarks(loaded.merged.value ?? {}), asTexts);
  const read = coerce(loaded.root, together, file.options.limits.depth, () => undefined);
  return [
    ...all.filter(({ text }) => text === undefined).map(({ path }): EditChange => ({ kind: "remove", path })),
    ...sets.map(({ path, text }): EditChange => {
      return { kind: "set", path, ...readAssigned(loaded, file, { path, text, read: valueAt(read, path) }) };
    }),
  ];
}

/** In `.env` and INI, one text may hold a whole list or dict, whose members have no line of their own. */
function refuseInsideText({ root }: LayeredValue, layer: Layer & { file: File }, path: Path): void {
  const { document, format } = layer.file;
  for (let depth = 1; depth < path.length; depth++) {
    const outer = path.slice(0, depth);
    const setters = holdsVariables(format) ? indexOfVariables(layer).byPath.get(pathKey(outer)) : undefined;
    const name = setters?.find((entry) => entry.path.length === depth)?.name;
    const text = valueAt(document.value, name === undefined ? outer : [name]);
    if (typeof text === "string" && valueAt(readText(rulesAt(root, outer), text), path.slice(depth)) !== undefined)
      throw new RefusedAssignment(`${formatPath(outer)} is one text in this file: set it as a whole`);
  }
}

/** In a `.env` file a key is the variable that sets it there, or else the one that would. */
function variableChanges(
  { root }: LayeredValue,
  layer: Layer,
  key: string,
  path: Path,
  text: string | undefined,
): EditChange[] {
  const variables = variablesOf(root);
  const isName =
    valueAt(layer.file?.document.value, [key]) !== undefined ||
    (variables.targetsOf(key, true).length > 0 && !/[a-z]/.test(key));
  const setters = indexOfVariables(layer).byPath.get(pathKey(path)) ?? [];
  if (text === undefined) {
    const names = [key, variables.nameOf(path, true), ...setters.map(({ name }) => name)];
    return names.filter((name) => name !== undefined).map((name) => ({ kind: "remove", path: [name] }));
  }
  const written = setters.find((entry) => entry.path.length === path.length && !entry.name?.endsWith("_FILE"))?.name;
  const rules = rulesAt(root, path);
  const name = isName ? key : (written ?? (rules.length > 0 ? variables.nameOf(path, true) : undefined) ?? key);
  const isJson = /^\s*[[{]/.test(text) && typeof readText(rules, text) === "object";
  const value = isJson ? withoutApostrophes(text) : text;
  const hasPlaceholders = Boolean(settingsOf(root).expand) && text.includes("${");
  return [{ kind: "set", path: [name], value, hasPlaceholders }];
}
