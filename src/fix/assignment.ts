import { type Dict, dictOf, isDict, orderedEntries } from "../base/dict.js";
import { formatPath, parsePath, type Path, PATH_HINT, startsWith } from "../base/path.js";
import { type Change, changedValue, valueAt } from "../edit/change.js";
import { readInteger } from "../formats/tree/integer.js";
import { rulesAt } from "../rules/graph.js";
import { readJson } from "../rules/types/basic.js";
import { coerce } from "../validate/coerce.js";
import { losesDigits } from "../validate/read-text.js";
import { findKey } from "../config/variables/find-key.js";
import { type File, type Layer, pathKey } from "../config/layers/layer.js";
import type { LayeredValue } from "../config/layered-value.js";
import { variablesOf } from "../config/variables/variables.js";
import { PLAIN_NUMBER } from "./mend-value.js";

/** A key as a person typed it, with the text of its new value, or with none if it is to be removed. */
export interface Assignment {
  key: string;
  text?: string;
}

/** The path that a key means: as the spec has it, or as a variable of a `.env` file, or else as it stands. */
export function pathOf({ root }: LayeredValue, { format, document }: File, key: string): Path {
  const variable = format === "env" ? variablesOf(root).targetsOf(key, true)[0] : undefined;
  const steps = findKey(root, key)?.path ?? parsePath(key);
  const has = (path: Path | undefined) => path !== undefined && valueAt(document.value, path) !== undefined;
  const path = variable?.path ?? (has([key]) && !has(steps) ? [key] : (steps ?? []));
  // Where no rule says so, the file tells whether a number is an index or a key.
  return path.reduce<Path>((above, step) => {
    const isIndex = /^\d+$/.test(String(step)) && Array.isArray(valueAt(document.value, above));
    return [...above, isIndex ? Number(step) : step];
  }, []);
}

/** The changes that carry assignments out in a layer's file, or why they cannot. */
export function changesOf(
  loaded: LayeredValue,
  layer: Layer & { file: File },
  assignments: readonly Assignment[],
): Change[] | string {
  const { file } = layer;
  const all = assignments.map(({ key, text }) => ({ key, text, path: pathOf(loaded, file, key) }));
  if (all.some(({ key }) => key === "")) return "a key is empty";
  if (all.some(({ path }) => path.length === 0)) return `a key is not the path of one value: ${PATH_HINT}`;
  if (file.format === "env")
    return all.flatMap(({ key, text, path }) => variableChanges(loaded, layer, key, path, text));

  const sets = all.flatMap(({ path, text }) =>
    text === undefined ? [] : [{ kind: "set" as const, path, value: text }],
  );
  const outer = sets.find(({ path }) =>
    sets.some((other) => other.path.length > path.length && startsWith(other.path, path)),
  );
  if (outer) return `${formatPath(outer.path)} is set as a whole, and a key inside it too`;
  // All are read together, since one may be the tag that chooses the rule of another.
  const read = coerce(
    loaded.root,
    changedValue(loaded.merged.value ?? {}, sets),
    file.options.limits.depth,
    () => undefined,
  );
  const typed = sets.map(({ path, value: text }) => ({
    kind: "set" as const,
    path,
    ...valueOf(loaded, file, path, text, valueAt(read, path)),
  }));
  const rounded = typed.find(({ value }, index) => losesDigits(sets[index]?.value ?? "", value));
  if (rounded) return `${formatPath(rounded.path)} has an integer beyond 2^53, which would be rounded`;
  // The indexes are those of the file as it is, so items go last, and from the end.
  const gone = all.filter(({ text }) => text === undefined).map(({ path }) => ({ kind: "remove" as const, path }));
  const items = gone.filter(({ path }) => typeof path.at(-1) === "number");
  const once = [...new Map(items.map((item) => [pathKey(item.path), item])).values()];
  once.sort((a, b) => b.path.length - a.path.length || (b.path.at(-1) as number) - (a.path.at(-1) as number));
  return [...gone.filter((one) => !items.includes(one)), ...typed, ...once];
}

function valueOf(
  { root, merged }: LayeredValue,
  file: File,
  path: Path,
  text: string,
  read: unknown,
): { value: unknown; spelling?: string } {
  const old = valueAt(file.document.value, path);
  if (file.document.untyped) {
    const isText = !(Array.isArray(read) && Array.isArray(old)) && !(isDict(read) && path.length === 1);
    const textOf = (part: unknown) => (typeof part === "string" ? part : JSON.stringify(part));
    if (isText) return { value: text };
    return {
      value: Array.isArray(read)
        ? read.map(textOf)
        : dictOf(orderedEntries(read as Dict).map(([key, part]) => [key, textOf(part)])),
    };
  }
  const types = rulesAt(root, path).flatMap((rule) => rule.types.filter(({ name }) => name !== "any"));
  // With no type to go by, a text stays one where there was one, and is otherwise what it looks like.
  const isFree =
    types.length === 0 && (read === text || read === undefined) && typeof valueAt(merged.value, path) !== "string";
  const literal =
    isFree && (PLAIN_NUMBER.test(text) || /^(?:true$|false$|null$|[[{])/.test(text))
      ? readJson(text, () => true)
      : undefined;
  const value = literal !== undefined ? literal : read === undefined ? text : read;
  if (typeof value !== "number" || !PLAIN_NUMBER.test(text)) return { value };
  const isWhole = !text.includes(".");
  // To TOML's readers, 2 and 2.0 are of different types.
  if (isWhole && file.format === "toml" && types.length > 0 && types.every(({ name }) => name === "float"))
    return { value, spelling: `${text}.0` };
  return isWhole ? { value: readInteger(text) } : types[0]?.name === "int" ? { value } : { value, spelling: text };
}

/** In a `.env` file a key is the variable that sets it there, or else the one that would. */
function variableChanges(
  { root }: LayeredValue,
  { entries, file }: Layer,
  key: string,
  path: Path,
  text: string | undefined,
): Change[] {
  const variables = variablesOf(root);
  const isName =
    valueAt(file?.document.value, [key]) !== undefined ||
    (variables.targetsOf(key, true).length > 0 && !/[a-z]/.test(key));
  const setters = entries.filter((entry) => startsWith(entry.path, path));
  if (text === undefined) {
    const own = variables.nameOf(path, true);
    return [key, ...(own === undefined ? [] : [own]), ...setters.flatMap(({ name }) => name ?? [])].map((name) => ({
      kind: "remove",
      path: [name],
    }));
  }
  const written = setters.find((entry) => entry.path.length === path.length && !entry.name?.endsWith("_FILE"))?.name;
  const isKnown = rulesAt(root, path).length > 0;
  return [
    {
      kind: "set",
      path: [isName ? key : (written ?? (isKnown ? variables.nameOf(path, true) : undefined) ?? key)],
      value: text,
    },
  ];
}
