import type { KeyPath } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import { variablesOf } from "../../config/variables/variables.js";
import { detectFormat, type Format, holdsVariables } from "../../formats/formats.js";
import type { Rule } from "../../rules/rule.js";
import { listOf } from "../../rules/spec.js";
import { samplePath } from "../graph/key-graph.js";
import type { Value } from "./forms.js";
import { keyNamesOf } from "./members.js";

// A character for private use, which the spelling of a variable leaves as it is.
const ANY_NAME = "\uf8ff";

/** The format of a spec's files, as far as its settings tell. */
export const fileFormatOf = oncePer(({ block }: Rule): Format | undefined => {
  const { file_format, files, layers, base } = block?.settings ?? {};
  const names = [files, layers, base].flatMap(listOf);
  // Of "*.{yml,yaml}" the first will do, and ".env*" is a ".env".
  const formats = names.map((name) => detectFormat(name.replace(/\{([^,{}]*)[^{}]*\}$/, "$1").replace(/[?*]$/, "")));
  return file_format ?? formats.find((format) => format !== undefined);
});

/** The environment variables that set the value at a path of a file, of which the first wins. */
export function variablesAt(root: Rule, path: KeyPath, value: Value): string[] {
  const own = [...new Set(value.rules.flatMap(({ env }) => env))];
  if (own.length > 0) return own;
  // A prefix can set a whole block too, as JSON, but people look for the variables of its keys.
  if (keyNamesOf(value).length > 0) return [];
  const variables = variablesOf(root);
  // In a `.env` file, the name of a key is its variable even without a prefix.
  const inFile = holdsVariables(fileFormatOf(root));
  if (variables.prefixes.length === 0 && !inFile) return [];
  const name = variables.nameOf(samplePath(path, ANY_NAME), inFile);
  return listOf(name?.replaceAll(ANY_NAME, "<NAME>"));
}

/** Tells whether `load` takes the variable of a path from a `.env` layer, but not from the environment. */
export function isOnlyInFile(root: Rule, path: KeyPath, value: Value): boolean {
  if (root.block?.settings.layers === undefined || value.rules.some(({ env }) => env.length > 0)) return false;
  const [name] = variablesAt(root, path, value);
  // A spec whose keys are the names themselves describes a file that the program reads by itself.
  return name !== undefined && name !== path[0] && variablesOf(root).nameOf(samplePath(path, ANY_NAME)) === undefined;
}
