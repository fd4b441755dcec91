// What `run` hands to a program. It checks the configuration, and does not rewrite it.
import { isPlainDict } from "../../base/dict.js";
import type { Finding } from "../../base/finding.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { formatPath, partAt, type Path, pathKey } from "../../base/path.js";
import { readDocument } from "../../formats/read-document.js";
import { equal } from "../../rules/deep-values.js";
import { rulesAt } from "../../rules/graph.js";
import { converts } from "../../rules/rule.js";
import { withUnits } from "../durations.js";
import type { LayeredValue } from "../layered-value.js";
import { type Entry, isWhole, sourceOf, writtenPath } from "../layers/layer.js";
import { mountedName } from "../layers/secrets-layer.js";
import type { Environment } from "../layers/variable-layer.js";
import { replaceParts } from "../merge/replace-parts.js";
import { toVariables, type Variable } from "./to-variables.js";
import { variablesOf } from "./variables.js";

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i;

/** How to make the environment of a program. */
export interface ProgramOptions {
  /** Gives the loaded values: milliseconds, `true` and JSON lists. */
  normalize?: boolean | undefined;
  /** Names match in any letter case, as on Windows. */
  ignoresCase: boolean;
  warn(text: string): void;
}

/** The inherited variables with those of a configuration. A variable of a `.env` file that has no text is reported. */
export function programVariables(loaded: LayeredValue, inherited: Environment, options: ProgramOptions): Environment {
  const { normalize, ignoresCase, warn } = options;
  const fold = (name: string) => (ignoresCase ? name.toUpperCase() : name);
  const ofFiles = new Map(loaded.layers.flatMap(({ variables }) => [...(variables ?? [])]));
  const result = new Map<string, [name: string, text: string | Finding | undefined]>();
  // As with dotenv, a file replaces no variable that is set.
  for (const [name, text] of [...ofFiles, ...Object.entries(inherited)])
    if (text !== undefined) result.set(fold(name), [name, text]);

  for (const name of removedNames(loaded)) result.delete(fold(name));

  const setters = namesByPath(loaded, inherited, ofFiles.keys(), ignoresCase);
  const value = normalize ? loaded.value : asWritten(loaded);
  const lost = (path: Path) => warn(`${formatPath(path) || "the value"} is left out: no variable can give it`);
  for (const variable of toVariables(loaded.root, value, lost)) {
    const text = normalize ? variable.text : writtenText(loaded, variable, partAt(value, variable.path));
    for (const name of setters.get(pathKey(variable.path)) ?? [variable.name]) {
      const [ownName = name] = result.get(fold(name)) ?? [];
      const isRead = variablesOf(loaded.root).targetsOf(name, false, ignoresCase).length > 0;
      if (isRead || inherited[ownName] === undefined) result.set(fold(name), [ownName, text]);
      else if (inherited[ownName] !== text)
        warn(`${formatPath(variable.path)} is left out: $${name} is set, and the spec gives the key no "env"`);
      // A program may refuse NAME beside NAME_FILE.
      if (setters.get(pathKey(variable.path))?.has(name) && loaded.secrets.depthOf(variable.path) !== undefined)
        if (!isOwnKey(loaded, `${name}_FILE`)) result.delete(fold(`${name}_FILE`));
    }
  }

  const texts: [string, string][] = [];
  for (const [name, text] of result.values()) {
    if (typeof text === "string") texts.push([name, text]);
    else if (text) reportVariable(loaded, name, text);
  }
  return Object.fromEntries(texts);
}

/** The variables whose values a later layer has removed, or replaced by `null`. */
function removedNames(loaded: LayeredValue): string[] {
  const entries = loaded.layers.flatMap((layer) => (layer.variables || layer.kind === "env" ? layer.entries : []));
  const isRemoved = (entry: Entry) => {
    const isKept = loaded.trace(entry.path).sources.at(-1)?.entry === entry;
    return !isKept && (partAt(loaded.value, entry.path) ?? null) === null;
  };
  return entries.filter(isRemoved).flatMap(({ name }) => name ?? []);
}

/** For each key, by its `pathKey`, those of its names that a source sets, itself or by `NAME_FILE`. */
function namesByPath(loaded: LayeredValue, inherited: Environment, inFiles: Iterable<string>, ignoresCase: boolean) {
  const variables = variablesOf(loaded.root);
  const names = new Map<string, Set<string>>();
  const add = (given: string, inFile: boolean) => {
    const name = isOwnKey(loaded, given) ? given : given.replace(/_FILE$/, "");
    for (const { path } of variables.targetsOf(name, inFile, ignoresCase && !inFile)) {
      if (name !== given && loaded.secrets.depthOf(path) === undefined) continue;
      const key = pathKey(path);
      names.set(key, (names.get(key) ?? new Set()).add(name));
    }
  };
  for (const [name, text] of Object.entries(inherited)) if (text !== undefined) add(name, false);
  for (const name of inFiles) add(name, true);
  for (const { entries } of loaded.layers.filter(({ kind }) => kind === "secrets"))
    for (const { name = "" } of entries) add(mountedName(name), false);
  return names;
}

/** Tells whether the spec names a variable itself, so that it is no `NAME_FILE` of another. */
function isOwnKey({ root }: LayeredValue, name: string): boolean {
  return variablesOf(root)
    .targetsOf(name, true)
    .some(({ parts }) => !parts);
}

/** The loaded value, with what a type has converted as its source or the spec wrote it. */
function asWritten(loaded: LayeredValue): unknown {
  const written = replaceParts(loaded.value, (part, path) => {
    if (!rulesAt(loaded.root, path).some(converts)) return part;
    const source = loaded.trace(path).sources.at(-1);
    const before = source ? (isWhole(source) ? source.value : undefined) : defaultAt(loaded, path);
    return before === undefined || (isPlainDict(part) && isPlainDict(before)) ? part : before;
  });
  // To a program that parses a number, `1s500ms` would be 1.
  return withUnits(loaded.root, written, (milliseconds) => `${milliseconds}ms`);
}

/** A default that gives a whole block comes before the defaults inside that. */
function defaultAt(loaded: LayeredValue, path: Path): unknown {
  for (let depth = 1; depth <= path.length; depth++) {
    const start = path.slice(0, depth);
    const rules = loaded.trace(start).sources.length > 0 ? [] : rulesAt(loaded.root, start);
    const found = rules
      .map((rule) => partAt(loaded.defaultOf(rule), path.slice(depth)))
      .find((one) => one !== undefined);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The text that gave a variable's value. A list or dict that no one text gave is JSON, with its numbers as written. */
function writtenText(loaded: LayeredValue, variable: Variable, value: unknown): string {
  const toJson = (part: unknown, path: Path): string => {
    if (Array.isArray(part)) return `[${part.map((item, index) => toJson(item, [...path, index])).join()}]`;
    if (isPlainDict(part)) {
      const members = Object.keys(part).map((key) => `${JSON.stringify(key)}:${toJson(part[key], [...path, key])}`);
      return `{${members.join()}}`;
    }
    const text = typeof part === "number" ? givenText(loaded, path, part) : undefined;
    return text !== undefined && JSON_NUMBER.test(text) ? text : JSON.stringify(part);
  };
  return (
    givenText(loaded, variable.path, value) ??
    (typeof value === "object" ? toJson(value, variable.path) : variable.text)
  );
}

/** The text that gave a value, if one did, and no other source or default has added to it. */
function givenText(loaded: LayeredValue, path: Path, value: unknown): string | undefined {
  const source = loaded.trace(path).sources.at(-1);
  if (source === undefined)
    return rulesAt(loaded.root, path)
      .find((rule) => rule.default === value)
      ?.defaultText?.();
  if (!isWhole(source)) return undefined;
  if (typeof value === "object" && !equal(value, source.value)) return undefined;
  const { entry, layer } = source;
  if (entry.name === undefined) return layer.textAt?.(writtenPath(source));
  const inside = source.path.slice(entry.path.length);
  if (inside.length === 0 || entry.text === undefined) return entry.text;
  return typeof value === "number" ? numberInJson(entry.text, inside) : undefined;
}

function numberInJson(text: string, path: Path): string | undefined {
  const { depth, bare } = readDocument(text, "json", { file: "", limits: DEFAULT_LIMITS }).locate(path);
  return depth === path.length ? bare : undefined;
}

function reportVariable(loaded: LayeredValue, name: string, finding: Finding): void {
  const layer = loaded.layers.findLast(({ variables }) => variables?.has(name));
  const entry = { name, path: [name], value: undefined };
  if (layer) loaded.report({ ...finding, path: entry.path }, sourceOf(layer, entry));
}
