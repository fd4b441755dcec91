import type { Finding } from "../../base/finding.js";
import { didYouMean } from "../../base/nearest.js";
import { nestedAt, partAt, type Path, pathKey } from "../../base/path.js";
import { quote, visible } from "../../base/text.js";
import { TEXT } from "../../rules/kind.js";
import { type Rule, settingsOf } from "../../rules/rule.js";
import { isInSecret } from "../../rules/secrets.js";
import { losesDigits, readText, ROUNDED } from "../../validate/read-text.js";
import { readUnits } from "../durations.js";
import { hasPlaceholder, UNDECIDED_PLACEHOLDER } from "../variables/placeholder.js";
import type { Entry, Layer } from "./layer.js";
import { withoutUnset } from "./unset-values.js";
import { type Target, variablesOf } from "../variables/variables.js";

/** Variables by name, as in `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** How to read variables. */
export interface VariableOptions {
  /** Names match in any letter case, as on Windows. */
  ignoresCase?: boolean | undefined;
  /** The content of the file that a secret's `NAME_FILE` names; `undefined` if it is not to be opened. Throws the cause. */
  readFile(path: string, name: string): string | undefined;
  /** The texts stand in a file, whose layer deals with their placeholders. */
  isWritten?: boolean;
  /** The keys that a name sets, where they are not those that it sets in the environment. */
  targetsOf?(name: string): Target[];
  /** The finding for a name that sets no key, if it deserves one. */
  unknown?(name: string): Finding | undefined;
}

const UNRENDERED: Finding = {
  ...UNDECIDED_PLACEHOLDER,
  hint: 'put the secret in its place, or give the spec "expand": false to keep it as text',
};

/** Makes a layer of the environment, or of other names with texts. */
export function variableLayer(root: Rule, values: Environment, options: VariableOptions): Layer {
  const {
    ignoresCase,
    targetsOf = (name) => variablesOf(root).targetsOf(name, false, ignoresCase),
    unknown = (name) => (seemsMeant(root, name, ignoresCase) ? unknownVariable(root, name, false) : undefined),
  } = options;
  const layer: Layer = { kind: "env", entries: [], findings: [], locate: ({ entry }) => ({ env: entry.name }) };
  const setters = new Map<string, Entry & { rank: number }>();
  for (const [name, given] of Object.entries(values)) {
    if (given === undefined) continue;
    const report = (finding?: Finding) =>
      finding && layer.findings.push({ finding, entry: { name, path: [], value: given } });
    const ofFile = /_FILE$/.test(ignoresCase ? name.toUpperCase() : name)
      ? targetsOf(name.slice(0, -5)).filter(({ path }) => isInSecret(root, path))
      : [];
    const direct = targetsOf(name).filter(({ parts }) => ofFile.length === 0 || !parts);
    if (direct.length + ofFile.length === 0) report(unknown(name));
    for (const target of direct.length > 0 ? direct : given === "" ? [] : ofFile) {
      const { path, rank = 0 } = target;
      let text: string | undefined;
      try {
        text = direct.length > 0 ? String(given) : options.readFile(given, name);
      } catch (error) {
        const message = `the file that ${visible(name)} names cannot be read: ${(error as Error).message}`;
        report({ code: "exists", path, message, isSentence: true });
      }
      const entry = text === undefined ? { name, path, value: text } : textEntry(root, name, target, text, report);
      if (!options.isWritten && text !== undefined && isUnrendered(root, path, text)) report({ ...UNRENDERED, path });
      const other = setters.get(pathKey(path));
      if (entry === undefined || (other && other.rank < rank)) continue;
      if (other?.rank !== rank) setters.set(pathKey(path), { ...entry, rank });
      else {
        const code = `${other.name}_FILE` === name || `${name}_FILE` === other.name ? "conflict" : "duplicate";
        const message = `is set by both ${visible(other.name as string)} and ${visible(name)}`;
        report({ code, path, isAboutKey: true, message, hint: "remove one of them" });
      }
    }
  }
  // So that DB__HOST goes into the JSON of DB.
  layer.entries = [...setters.values()].sort((a, b) => a.path.length - b.path.length);
  return layer;
}

/** The entry of a text that has no type yet; `undefined` if it sets nothing. */
export function textEntry(
  root: Rule,
  name: string,
  { path, rules, parts }: Target,
  text: string,
  report: (finding: Finding) => void,
): Entry | undefined {
  if (text === "" && (settingsOf(root).empty === "absent" || isInSecret(root, path))) return undefined;
  const read = readText(rules, text);
  if (read === undefined) return undefined;
  if (losesDigits(text, read)) report({ ...ROUNDED, path });
  // Where it can be no text, `null` removes an entry of a map.
  const removes = read === "null" && parts?.length === path.length && !rules.some((rule) => rule.kinds & TEXT);
  // The text may be JSON, with numbers in it.
  const value = readUnits(rules, read, (finding) => report({ ...finding, path: [...path, ...(finding.path ?? [])] }));
  const kept = typeof value === "object" ? partAt(withoutUnset(root, nestedAt(path, value)), path) : value;
  return { name, path, parts, text, value: removes ? null : kept };
}

/** Tells whether a secret is only a placeholder, which whoever set the variable has left unfilled. */
function isUnrendered(root: Rule, path: Path, text: string): boolean {
  const isOnePlaceholder = /^\$\{[^{}]*\}$/.test(text) && hasPlaceholder(text);
  return isOnePlaceholder && settingsOf(root).expand !== false && isInSecret(root, path);
}

/** Tells whether a name has one of the spec's prefixes, or else starts with the name of one of its blocks. */
export function seemsMeant(root: Rule, name: string, ignoresCase = false): boolean {
  const variables = variablesOf(root);
  const fold = (text: string) => (ignoresCase ? text.toUpperCase() : text);
  return (
    variables.prefixes.some(({ prefix }) => prefix !== "" && fold(name).startsWith(fold(prefix))) ||
    (name.includes("__") && variables.targetsOf(name.replace(/__.*/, ""), false, ignoresCase).length > 0)
  );
}

/** The warning about a variable that sets no key. */
export function unknownVariable(root: Rule, name: string, inFile: boolean): Finding {
  const variables = variablesOf(root);
  const names = variables.names(inFile);
  const hint = () => {
    const [meant] = [name, (root.onDict?.settings.env_prefix ?? "") + name].flatMap((one) =>
      variables.targetsOf(one, true),
    );
    const own = meant && variables.nameOf(meant.path, inFile);
    return own !== undefined && own !== name ? `did you mean ${quote(own)}?` : didYouMean(name, names);
  };
  const message = "is not a known variable";
  return { code: "unknown", severity: "warning", path: [name], isAboutKey: true, message, hint, allowed: names };
}

/** Makes a function that gives the value of a variable. */
export function lookUpIn(values: Environment, ignoresCase: boolean): (name: string) => string | undefined {
  return (name) => {
    const key = Object.hasOwn(values, name)
      ? name
      : ignoresCase && Object.keys(values).find((one) => one.toUpperCase() === name.toUpperCase());
    return key && values[key] !== undefined ? String(values[key]) : undefined;
  };
}
