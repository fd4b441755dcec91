import { formatPath, parsePath, type Path, PATH_HINT } from "../base/path.js";
import type { LayeredValue } from "../config/layered-value.js";
import { type File, type Layer, pathKey } from "../config/layers/layer.js";
import { findKey } from "../config/variables/find-key.js";
import { variablesOf } from "../config/variables/variables.js";
import { type Change, changedValue, valueAt } from "../edit/change.js";
import { holdsVariables } from "../formats/formats.js";
import { rulesAt } from "../rules/graph.js";
import { settingsOf } from "../rules/rule.js";
import { coerce } from "../validate/coerce.js";
import { readText } from "../validate/read-text.js";
import { variablesIn } from "./mend-key.js";
import { readAssigned, RefusedAssignment } from "./read-assigned.js";

/** A key as a person typed it, with the text of its new value, or with none if it is to be removed. */
export interface Assignment {
  key: string;
  text?: string;
}

/** The path that a key means: as the spec has it, or as a variable of a `.env` file, or else as it stands. */
export function pathOf({ root }: LayeredValue, { format, document }: File, key: string): Path {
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
export function changesOf(
  loaded: LayeredValue,
  layer: Layer & { file: File },
  assignments: readonly Assignment[],
): Change[] {
  const { file } = layer;
  const all = assignments.map(({ key, text }) => ({ key, text, path: pathOf(loaded, file, key) }));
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
  const asTexts = sets.map(({ path, text }): Change => ({ kind: "set", path, value: text }));
  const together = changedValue(loaded.merged.value ?? {}, asTexts);
  const read = coerce(loaded.root, together, file.options.limits.depth, () => undefined);
  return [
    ...all.filter(({ text }) => text === undefined).map(({ path }): Change => ({ kind: "remove", path })),
    ...sets.map(({ path, text }): Change => {
      return { kind: "set", path, ...readAssigned(loaded, file, { path, text, read: valueAt(read, path) }) };
    }),
  ];
}

/** In a `.env` file a key is the variable that sets it there, or else the one that would. */
function variableChanges(
  { root }: LayeredValue,
  layer: Layer,
  key: string,
  path: Path,
  text: string | undefined,
): Change[] {
  const variables = variablesOf(root);
  const isName =
    valueAt(layer.file?.document.value, [key]) !== undefined ||
    (variables.targetsOf(key, true).length > 0 && !/[a-z]/.test(key));
  const setters = variablesIn(layer).byPath.get(pathKey(path)) ?? [];
  if (text === undefined) {
    const own = variables.nameOf(path, true);
    return [key, ...(own === undefined ? [] : [own]), ...setters.flatMap(({ name }) => name ?? [])].map((name) => ({
      kind: "remove",
      path: [name],
    }));
  }
  const written = setters.find((entry) => entry.path.length === path.length && !entry.name?.endsWith("_FILE"))?.name;
  const rules = rulesAt(root, path);
  const name = isName ? key : (written ?? (rules.length > 0 ? variables.nameOf(path, true) : undefined) ?? key);
  // In JSON, an escape spares the text the quotes that no two readers agree on.
  const isJson = /^\s*[[{]/.test(text) && typeof readText(rules, text) === "object";
  const value = isJson ? text.replaceAll("'", "\\u0027") : text;
  const hasPlaceholders = Boolean(settingsOf(root).expand) && text.includes("${");
  return [{ kind: "set", path: [name], value, hasPlaceholders }];
}
