import { type Dict, dictOf, isDict, isPlainDict, orderedEntries } from "../../base/dict.js";
import { formatPath, nestedAt, type Path } from "../../base/path.js";
import { quote } from "../../base/text.js";
import { shortenSpec } from "../../link/short-forms.js";
import { escapeKey, type Spec, type WrittenRule } from "../../rules/spec.js";
import { Remarks } from "../remarks.js";
import { SampleSecrets } from "../secrets/sample-secrets.js";
import { type ConvictFormat, formatOfDefault, namedFormat } from "./formats.js";

const ATTRIBUTES = new Set(["doc", "default", "format", "env", "arg", "sensitive", "nullable"]);
/** `getSchema()` puts the members of a group under this key. */
const MEMBERS = "_cvtProperties";
const MAX_LEVELS = 80;
const FLAG_NAME = /^[^-=\s][^=\s]*$/;

/** What an import of a convict schema depends on. */
interface ConvictOptions {
  /** What a value loads as under a rule, or `undefined` if it fails. */
  load(rule: WrittenRule, value: unknown): unknown;
  /** Tells whether a module computes the value at a path of its schema from the clock, the machine or the like. */
  isComputed(path: Path): boolean;
  /** The variable that a module puts in place of the value at a path of its schema. */
  variableAt(path: Path): string | undefined;
}

/** A rule, and what about its setting did not carry over. */
type Carried = [rule: WrittenRule, loss?: string];

/** Turns a convict schema into a spec. */
export class ConvictImport {
  readonly spec: Spec;
  /** One sentence for each thing that did not carry over. */
  readonly warnings: string[] = [];
  /** How many settings the schema has, and how many of them are more than a bare default. */
  readonly count = { all: 0, described: 0 };
  /** The variables that its settings name. */
  readonly variables = new Set<string>();
  private readonly isNormalised: boolean;

  constructor(
    schema: Dict,
    private readonly options: ConvictOptions,
  ) {
    this.isNormalised = isDict(schema[MEMBERS]);
    this.spec = shortenSpec(this.blockOf(schema, []));
  }

  private blockOf(group: Dict, path: Path): Spec {
    if (path.length > MAX_LEVELS) throw new Error(`${formatPath(path.slice(0, 3))} contains itself, or nests too deep`);
    const members = orderedEntries(this.isNormalised ? (group[MEMBERS] as Dict) : group);
    return dictOf(members.map(([key, node]) => [escapeKey(key), this.ruleOf(node, [...path, key])]));
  }

  private ruleOf(node: unknown, path: Path): WrittenRule {
    const place = this.isNormalised ? path.flatMap((key) => [MEMBERS, key]) : path;
    if (!isPlainDict(node) || (Object.keys(node).length === 0 && !this.isNormalised))
      return this.settingOf({ default: node }, path, place);
    if (this.isNormalised ? !isDict(node[MEMBERS]) : "default" in node) {
      this.count.described++;
      return this.settingOf(node, path, [...place, "default"]);
    }
    const looksLikeSetting = typeof node.doc === "string" || (typeof node.env === "string" && "format" in node);
    if (looksLikeSetting) this.warn(path, "has no default, so that convict takes it for a group, and so does the spec");
    return { type: "dict", default: {}, keys: this.blockOf(node, path) };
  }

  /** `defaultAt` is the path of the setting's default in the schema. */
  private settingOf(setting: Dict, path: Path, defaultAt: Path): WrittenRule {
    const { doc, env, arg } = setting;
    const isComputed = this.options.isComputed(defaultAt);
    this.count.all++;
    const format = this.formatOf(setting, path);
    const hasFlag = typeof arg === "string" && FLAG_NAME.test(arg);
    for (const name of Object.keys(setting)) {
      const isKnown = name === "arg" ? hasFlag || !arg : ATTRIBUTES.has(name);
      if (!isKnown) this.warn(path, `has the attribute ${quote(name)}, which is left out`);
    }
    const names = [...new Set([env, this.options.variableAt(defaultAt)])];
    const variables = names.filter((name): name is string => typeof name === "string" && name !== "");
    for (const name of variables) this.variables.add(name);

    const secrets = new SampleSecrets([nestedAt(path, setting.default)], new Remarks());
    let [rule, loss] = carryDefault(format, setting, this.options.load);
    const isBlank = rule.default === undefined || rule.default === "";
    const isSecret = !isBlank && (setting.sensitive === true || secrets.hasAny);
    if (isSecret || (isComputed && rule.default !== undefined)) {
      const cause = isComputed
        ? "depends on the run, the machine or the environment"
        : "is a secret, or looks like one";
      loss = `has a default that ${cause}, so that it is left out, and the key is required`;
      rule = { ...format.rule, required: true };
    }
    if (loss) this.warn(path, loss);
    return {
      ...rule,
      ...(Boolean(setting.nullable) && { nullable: true }),
      ...((isSecret || setting.sensitive === true) && { secret: true }),
      ...(variables.length > 0 && { env: variables.length > 1 ? variables : variables[0] }),
      ...(hasFlag && { arg }),
      ...(typeof doc === "string" && doc !== "" && { comment: secrets.redact(doc) }),
    };
  }

  private formatOf(setting: Dict, path: Path): ConvictFormat {
    const written = setting.format;
    const named = written ? namedFormat(written) : undefined;
    if (written && !named) {
      const name = typeof written === "string" ? `the format ${quote(written)}` : "a function as its format";
      this.warn(path, `has ${name}, which is left out: register a type or a check for it`);
    }
    const format = named ?? formatOfDefault(setting.default);
    if (format.loss) this.warn(path, format.loss);
    return format;
  }

  private warn(path: Path, sentence: string): void {
    this.warnings.push(`${formatPath(path)} ${sentence}`);
  }
}

/** The rule of a setting's format, with the setting's default. */
function carryDefault({ rule, coerce }: ConvictFormat, setting: Dict, load: ConvictOptions["load"]): Carried {
  const written = setting.default instanceof RegExp ? setting.default.source : setting.default;
  if (written === undefined) return [rule];
  const value = typeof written === "string" && coerce ? coerce(written) : written;
  const loaded = load(rule, value);
  if (written === null && (setting.nullable || loaded === null))
    return [rule, "is absent until it is set, and not null"];
  // A default that its format refuses is convict's way to say that a value is required.
  if (loaded === undefined && (written === null || written === "")) return [{ ...rule, required: true }];
  if (!isJson(value, 0)) return [rule, "has a default that JSON cannot hold, which is left out"];
  if (loaded === undefined && rule.type === "url" && /^[\w.-]+(?::\d+)?(?:\/|$)/.test(String(value)))
    return [{ type: "str", default: value }, "has a default with no scheme://, so that its type is str, and not url"];
  if (loaded === undefined)
    return [{ ...rule, required: true }, "has a default that its format refuses, so that it is required"];

  const carried = { ...rule, default: value };
  if (rule.type === "duration" && typeof written === "string" && written !== String(value)) {
    if (load(rule, written) === value) return [{ ...rule, default: written }];
    return [carried, "has a default that specdir would read otherwise, which is now in milliseconds"];
  }
  const members = isDict(value) ? Object.values(value) : [];
  if (members.some(isDict)) return [carried, "is merged with its default at every depth, and not only at the first"];
  if (members.length > 0 && setting.env)
    return [carried, "keeps the keys of its default that its variable does not set"];
  return [carried];
}

function isJson(value: unknown, depth: number): boolean {
  if (Array.isArray(value) || isPlainDict(value))
    return depth < 100 && Object.values(value).every((part) => isJson(part, depth + 1));
  return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}
