import { dictOf, orderedKeys } from "../../base/dict.js";
import type { Finding } from "../../base/finding.js";
import { pathKey } from "../../base/path.js";
import { memberRules } from "../../rules/graph.js";
import { type Rule, settingsOf } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import { Unchecked } from "../../rules/stand-ins.js";
import { type Expansion, escapedValueOf, unsetFinding } from "../variables/expander.js";
import { hasPlaceholder, UNDECIDED_PLACEHOLDER } from "../variables/placeholder.js";
import { type Target, variablesOf } from "../variables/variables.js";
import type { File, Layer } from "./layer.js";
import { type Environment, unknownVariable, variableLayer } from "./variable-layer.js";

/** What a `.env` file's layer depends on. */
export interface DotenvOptions {
  /** Reads the file that a secret's `NAME_FILE` names. */
  readFile(folder: string, path: string): string | undefined;
  /** Tells whether a name that sets no key is meant all the same: a placeholder has it, in a value or in `layers`. */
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
  const isUndecided = settingsOf(root).expand === undefined && !file.options.foreign;
  const textOf = (name: string): string | Finding => {
    const expansion = expansions?.get(pathKey([name]));
    if (expansion) return expansion.fault ?? (expansion.unset.size > 0 ? unsetFinding(expansion) : expansion.text);
    return isUndecided && hasPlaceholder(escapedValueOf(file, name))
      ? UNDECIDED_PLACEHOLDER
      : (written[name] as string);
  };
  const variables = new Map(orderedKeys(written).map((name) => [name, textOf(name)]));
  const texts = [...variables].map(([name, text]) => [name, typeof text === "string" ? text : written[name]] as const);
  const hasText = (name: string) => typeof variables.get(name) === "string";

  const layer = variableLayer(root, dictOf(texts), {
    ...namesInFile(root, file, options),
    readFile: (path, name) => (hasText(name) ? options.readFile(file.folder, path) : undefined),
    isWritten: true,
  });
  for (const entry of layer.entries) {
    const name = entry.name as string;
    const isUnchecked = file.document.unchecked.some(([key]) => key === name);
    if (isUnchecked || !hasText(name)) entry.value = new Unchecked(written[name]);
    // The other findings count only if the value wins the merge.
    if (variables.get(name) === UNDECIDED_PLACEHOLDER)
      layer.findings.push({ finding: { ...UNDECIDED_PLACEHOLDER, path: entry.path }, entry });
  }
  return { ...layer, variables };
}

/** Which keys the names of the file set, and what is said of a name that sets none. */
function namesInFile(root: Rule, { document }: File, { isUsed, servesOthers }: DotenvOptions) {
  const variables = variablesOf(root);
  const block = root.onDict;
  const prefix = block?.settings.env_prefix;
  const isLetThrough = (name: string) => !prefix && (block?.unknown === "allow" || block?.ignore?.regex.test(name));

  const targetsOf = (name: string): Target[] => {
    const targets = variables.targetsOf(name, true);
    const isTopLevel = targets.length === 0 || (targets[0]?.parts !== undefined && !name.includes("__"));
    // Where the file itself is the block, a name that no rule has is a key as it stands.
    const isEntryOfMap = block?.rest && prefix === undefined && isTopLevel;
    const isOtherKey = targets.length === 0 && isLetThrough(name) && !servesOthers;
    if (!isEntryOfMap && !isOtherKey) return targets;
    return [{ path: [name], rules: memberRules(variables.top.rules, name), parts: [] }];
  };
  // In a broken file, a line of a secret that lacks its quotes can look like a name.
  const mayHideSecret =
    holdsSecret(root) && document.findings.some(({ code, severity }) => code === "syntax" && severity !== "warning");
  const unknown = (name: string): Finding | undefined => {
    if (mayHideSecret || isLetThrough(name) || isUsed(name)) return undefined;
    const hasPrefix = variables.prefixes.some((one) => one.prefix !== "" && name.startsWith(one.prefix));
    const isOurs = hasPrefix || (!prefix && !servesOthers);
    const severity = isOurs && block?.unknown === "error" ? "error" : "warning";
    return { ...unknownVariable(root, name, true), severity };
  };
  return { targetsOf, unknown };
}
