import { resolve } from "node:path";
import { type Dict, getOwn, isDict, setOwn } from "../base/dict.js";
import { isError, type Issue } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import { didYouMean } from "../base/nearest.js";
import { formatPath, type Path } from "../base/path.js";
import { causeOf } from "../base/system-error.js";
import { visible } from "../base/text.js";
import { placeIssue } from "../formats/place-issue.js";
import { decode } from "../formats/text/decode.js";
import { memberRules } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret, secretDepth } from "../rules/secrets.js";
import { type Target, upperSnake, variablesOf } from "./variables.js";
import { precisionIssue } from "../validate/coerce.js";
import { losesDigits, readText } from "../validate/read-text.js";
import { type Layer, trace } from "./layer.js";
import { readBytes } from "../node/read-bytes.js";

/** Variables by name, as in `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** What reading variables depends on. */
export interface VariableOptions {
  limits: Readonly<Limits>;
  /** A secret's `NAME_FILE` is not opened. */
  noExist?: boolean | undefined;
}

/** Makes a layer of the environment, or of the names in a `.env` file. The layers below tell how a map's keys are spelt. */
export function variableLayer(
  root: Rule,
  values: Environment,
  below: readonly Layer[],
  options: VariableOptions,
  file?: Layer["file"],
): Layer {
  const reader = new VariableReader(root, values, below, options, file);
  if (file || reader.variables.named.size + reader.variables.prefixes.length > 0) reader.readAll();
  return reader.layer;
}

class VariableReader {
  readonly variables;
  readonly layer: Layer & Required<Pick<Layer, "variables" | "failed">>;
  private readonly setters = new Map<string, string>();
  private suggestions: string[] | undefined;

  constructor(
    private readonly root: Rule,
    private readonly values: Environment,
    private readonly below: readonly Layer[],
    private readonly options: VariableOptions,
    private readonly file: Layer["file"],
  ) {
    this.variables = variablesOf(root);
    this.layer = { value: {}, issues: [], variables: [], failed: [], ...(file && { file }) };
  }

  readAll(): void {
    const settings: { name: string; text: string | undefined; target: Target }[] = [];
    for (const [name, given] of Object.entries(this.values)) {
      if (given === undefined) continue;
      const text = String(given);
      const ofFile = name.endsWith("_FILE")
        ? this.targetsOf(name.slice(0, -5)).filter((one) => this.isSecret(one))
        : [];
      const direct = this.targetsOf(name, ofFile.length === 0);
      if (direct.length > 0) settings.push(...direct.map((target) => ({ name, text, target })));
      else if (ofFile.length === 0) this.reportUnknown(name);
      else if (text !== "")
        settings.push(...ofFile.map((target) => ({ name, text: this.readFile(name, text, target), target })));
    }
    // So that DB__HOST goes into the JSON of DB.
    settings.sort((a, b) => a.target.path.length - b.target.path.length);
    for (const { name, text, target } of settings) {
      if (text === undefined) this.layer.failed.push(target.path);
      else this.set(name, text, target);
    }
    this.layer.variables.reverse();
  }

  private isSecret({ path }: Target): boolean {
    return secretDepth(this.root, path) !== undefined;
  }

  private targetsOf(name: string, takesUnnamed = true): Target[] {
    let isUnnamed = false;
    const spell = (path: Path, part: string) => {
      isUnnamed = true;
      const maps = this.below.map((layer) => trace(this.root, layer, path)).filter(({ isWhole }) => isWhole);
      const keys = maps.flatMap(({ value }) => (isDict(value) ? Object.keys(value) : []));
      return keys.find((key) => upperSnake(key) === part) ?? part.toLowerCase();
    };
    const targets = this.variables.targetsOf(name, this.file !== undefined, spell);
    if (isUnnamed && !takesUnnamed) return [];
    // Where the file itself is the block, a name that no rule has is a key as it stands.
    const block = this.root.onDict;
    const isOpen = block?.rest || block?.unknown === "allow" || block?.ignore?.regex.test(name);
    const isItsOwnKey = this.file && isOpen && block?.settings.env_prefix === undefined && takesUnnamed;
    const isTopLevel =
      targets.length === 0 || (isUnnamed && !block?.named.has(targets[0]?.path[0] ?? "") && !name.includes("__"));
    return isItsOwnKey && isTopLevel ? [{ path: [name], rules: memberRules(this.variables.top.rules, name) }] : targets;
  }

  private set(name: string, text: string, { path, rules }: Target): void {
    const value = readText(rules, text);
    if (value === undefined) return;
    const shown = path.slice(0, secretDepth(this.root, path));
    const first = this.setters.get(JSON.stringify(path));
    if (first !== undefined) {
      const code = `${first}_FILE` === name || `${name}_FILE` === first ? "conflict" : "duplicate";
      const message = `${formatPath(shown)} is set by both ${visible(first)} and ${visible(name)}`;
      return this.report(name, { code, severity: "error", path: shown, message, hint: "remove one of them" });
    }
    this.setters.set(JSON.stringify(path), name);
    if (losesDigits(text, value)) this.report(name, precisionIssue(this.root, path));
    let owner = this.layer.value;
    for (const key of path.slice(0, -1)) {
      if (isDict(owner) && getOwn(owner, key) === undefined) setOwn(owner, key, {});
      owner = isDict(owner) ? owner[key] : undefined;
    }
    if (!isDict(owner)) {
      const message = `${formatPath(shown)} cannot be set: another variable sets the block above it to something that is no dict`;
      return this.report(name, { code: "conflict", severity: "error", path: shown, message });
    }
    setOwn(owner as Dict, path.at(-1) as string, value);
    this.layer.variables.push({ name, path });
  }

  private readFile(name: string, path: string, target: Target): string | undefined {
    if (this.options.noExist) return undefined;
    let cause: string;
    try {
      const bytes = readBytes(resolve(this.file?.folder ?? "", path), this.options.limits.size);
      const decoded = bytes && decode(bytes, this.options.limits);
      if (decoded && !decoded.fault) return decoded.text.replace(/\r?\n$/, "");
      cause = decoded ? "it is not UTF-8 text" : 'it is larger than the "size" limit';
    } catch (error) {
      // The system's own words would repeat the path, and people do put the secret itself here by mistake.
      cause = causeOf(error).includes(path) ? "the system refused it" : causeOf(error);
    }
    const message = `the file that ${visible(name)} names cannot be read: ${cause}`;
    const shown = target.path.slice(0, secretDepth(this.root, target.path));
    return void this.report(name, { code: "exists", severity: "error", path: shown, message });
  }

  private reportUnknown(name: string): void {
    const { file, root, variables } = this;
    const prefix = variables.prefixes.find((one) => name.startsWith(one.prefix) && (file || one.prefix !== ""));
    if (!file && !prefix) return;
    // In a broken file, a line of a secret that lacks its quotes can look like a name.
    if (file && holdsSecret(root) && file.document.issues.some((issue) => issue.code === "syntax" && isError(issue)))
      return;
    const block = root.onDict;
    const isOurs = file && (prefix || block?.settings.env_prefix === undefined);
    const severity = isOurs && block?.unknown === "error" ? "error" : "warning";
    const names = (this.suggestions ??= variables.names(file !== undefined));
    const [meant] = variables.targetsOf(
      prefix ? name : (block?.settings.env_prefix ?? "") + name,
      true,
      (_, part) => part,
    );
    const own = meant && variables.nameOf(meant.path, file !== undefined);
    const hint = own !== undefined && own !== name ? `did you mean "${own}"?` : didYouMean(name, names);
    const message = `${formatPath([name])} is not a known variable`;
    this.report(name, { code: "unknown", severity, path: [name], message, ...(hint !== undefined && { hint }) });
  }

  private report(name: string, issue: Issue): void {
    const { file } = this;
    const position = file && { file: file.name, ...placeIssue(issue, file.document, [name]).position };
    this.layer.issues.push({ ...issue, ...position, env: name });
  }
}
