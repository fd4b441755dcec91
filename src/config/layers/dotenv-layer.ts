import { dictOf } from "../../base/dict.js";
import type { Finding } from "../../base/finding.js";
import { memberRules } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import { Unchecked } from "../../rules/unchecked.js";
import type { Expansion } from "../variables/expander.js";
import { type File, type Layer, pathKey } from "./layer.js";
import { type Environment, unknownVariable, variableLayer } from "./variable-layer.js";
import { type Target, variablesOf } from "../variables/variables.js";

/** What a `.env` file's layer depends on. */
export interface DotenvOptions {
  /** Reads the file that a secret's `NAME_FILE` names. */
  readFile(folder: string, path: string): string | undefined;
  /** Tells whether a placeholder, in a value or in `layers`, has this name. */
  isUsed(name: string): boolean;
  /** The file may be there for the placeholders of other files, and shared with other programs. */
  servesOthers: boolean;
}

/** Makes a layer of the names in a `.env` file. */
export function dotenvLayer(
  root: Rule,
  file: File,
  written: Environment,
  options: DotenvOptions,
  expansions?: Map<string, Expansion>,
): Layer {
  const { document } = file;
  const variables = variablesOf(root);
  const block = root.onDict;
  const { env_prefix: ownPrefix, expand, empty } = block?.settings ?? {};
  // A spec of a `.env` file has the empty prefix so that the environment counts too. Without the settings that came with
  // that use, it loads what it always has.
  const hasPrefix = ownPrefix !== undefined && !(ownPrefix === "" && (expand || empty));

  const targetsOf = (name: string): Target[] => {
    const targets = variables.targetsOf(name, true);
    const isIgnored = block?.unknown === "allow" || block?.ignore?.regex.test(name);
    const isTopLevel = targets.length === 0 || (targets[0]?.parts !== undefined && !name.includes("__"));
    // Where the file itself is the block, a name that no rule has is a key as it stands.
    const isMap = block?.rest && ownPrefix === undefined;
    const isItsOwnKey =
      !hasPrefix && isTopLevel && (isMap || (targets.length === 0 && isIgnored && !options.servesOthers));
    return isItsOwnKey ? [{ path: [name], rules: memberRules(variables.top.rules, name), parts: [] }] : targets;
  };
  // In a broken file, a line of a secret that lacks its quotes can look like a name.
  const mayHideSecret =
    holdsSecret(root) && document.findings.some(({ code, severity }) => code === "syntax" && severity !== "warning");
  const unknown = (name: string): Finding | undefined => {
    const isIgnored = !hasPrefix && (block?.unknown === "allow" || block?.ignore?.regex.test(name));
    if (mayHideSecret || isIgnored || options.isUsed(name)) return undefined;
    const isPrefixed = variables.prefixes.some(
      ({ prefix }) => (prefix !== "" || !options.servesOthers) && name.startsWith(prefix),
    );
    const isOurs = isPrefixed || (!hasPrefix && !options.servesOthers);
    return {
      ...unknownVariable(root, name, true),
      severity: isOurs && block?.unknown === "error" ? "error" : "warning",
    };
  };

  const isUnfilled = (name: string) => {
    const expansion = expansions?.get(pathKey([name]));
    return expansion !== undefined && (expansion.fault !== undefined || expansion.unset.size > 0);
  };
  const textOf = (name: string) =>
    (isUnfilled(name) ? undefined : expansions?.get(pathKey([name]))?.text) ?? written[name];
  const values = expansions?.size ? dictOf(Object.keys(written).map((name) => [name, textOf(name)])) : written;
  const unfilled = new Set(Object.keys(written).filter(isUnfilled));
  const isUnfilledPath = (path: string) => [...unfilled].some((name) => written[name] === path);
  const readFile = (path: string) => (isUnfilledPath(path) ? undefined : options.readFile(file.folder, path));
  const layer = variableLayer(root, values, { targetsOf, unknown, readFile });
  for (const entry of layer.entries)
    if (unfilled.has(entry.name as string)) entry.value = new Unchecked(written[entry.name as string]);
  return layer;
}
