import { isPlainDict, orderedEntries } from "../../base/dict.js";
import { type Path, pathKey } from "../../base/path.js";
import { rulesAt } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { readText } from "../../validate/read-text.js";
import { variablesOf } from "./variables.js";

/** A variable that gives a part of a configuration. */
export interface Variable {
  name: string;
  text: string;
  path: Path;
}

/**
 * The variables that give a configuration, under the names that a `.env` file has for it. A list is JSON, and so is a
 * dict whose keys cannot all be spelt. `lost` hears of each value that no variable can give.
 */
export function toVariables(root: Rule, value: unknown, lost: (path: Path) => void): Variable[] {
  const variables = variablesOf(root);
  const found = new Map<string, Variable>();
  const prefix = root.onDict?.settings.env_prefix;
  const takesNamesAsKeys = prefix === undefined || (prefix === "" && !root.onDict?.rest);
  const nameOf = (path: Path) => {
    const [key] = path;
    // In a `.env` file that is itself an open block, a name is a key as it stands.
    const isOwnKey = path.length === 1 && !root.onDict?.named.has(key as string) && takesNamesAsKeys;
    const name = isOwnKey ? String(key) : variables.nameOf(path, true);
    const leadsBack =
      isOwnKey || variables.targetsOf(name ?? "", true).some((target) => pathKey(target.path) === pathKey(path));
    return name !== undefined && leadsBack && /^[\p{L}\p{M}\p{N}_.-]+$/u.test(name) ? name : undefined;
  };
  const add = (path: Path, name: string | undefined, text: string) => {
    if (name === undefined || (found.get(name)?.text ?? text) !== text || text.includes("\0")) lost(path);
    else found.set(name, { name, text, path });
  };
  const visit = (part: unknown, path: Path) => {
    const name = path.length === 0 ? undefined : nameOf(path);
    const rules = rulesAt(root, path);
    if (isPlainDict(part)) {
      const members = orderedEntries(part);
      const isSpelt = ([key, member]: [string, unknown]) =>
        nameOf([...path, key]) !== undefined &&
        (typeof member === "string" || rulesAt(root, [...path, key]).length > 0);
      const isWhole = name !== undefined && (members.length === 0 || !members.every(isSpelt));
      if (isWhole || (name !== undefined && rules.some(({ env }) => env.length > 0)))
        add(path, name, JSON.stringify(part));
      for (const entry of members)
        if (!isWhole || rulesAt(root, [...path, entry[0]]).some(({ env }) => env.length > 0))
          visit(entry[1], [...path, entry[0]]);
    } else if (part !== null || readText(rules, "null") === null)
      add(path, name, typeof part === "object" ? JSON.stringify(part) : String(part));
    else if (rules.some((rule) => rule.default !== undefined)) lost(path);
  };
  visit(value, []);
  return [...found.values()];
}
