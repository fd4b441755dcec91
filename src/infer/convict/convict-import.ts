import { type Dict, dictOf, isDict, orderedEntries } from "../../base/dict.js";
import { formatPath, type Path } from "../../base/path.js";
import { quote } from "../../base/text.js";
import { escapeKey, type Spec, type WrittenRule } from "../../rules/spec.js";
import { carryDefault, type ConvictOptions } from "./carry-default.js";
import { formatOfDefault, namedFormat } from "./formats.js";

const ATTRIBUTES = new Set(["doc", "default", "format", "env", "arg", "sensitive", "nullable"]);
/** `getSchema()` puts the members of a group under this key. */
const MEMBERS = "_cvtProperties";
const MAX_LEVELS = 80;

/** Turns a convict schema into a spec. */
export class ConvictImport {
  readonly spec: Spec;
  /** One sentence for each thing that did not carry over. */
  readonly warnings: string[] = [];
  /** How many settings the schema has, and how many of them are more than a bare default. */
  readonly count = { all: 0, described: 0 };
  private readonly isNormalised: boolean;

  constructor(
    schema: Dict,
    private readonly options: ConvictOptions,
  ) {
    this.isNormalised = isDict(schema[MEMBERS]);
    this.spec = this.blockOf(schema, []);
  }

  private blockOf(group: Dict, path: Path): Spec {
    if (path.length > MAX_LEVELS) throw new Error(`${formatPath(path.slice(0, 3))} contains itself, or nests too deep`);
    const members = orderedEntries(this.isNormalised ? (group[MEMBERS] as Dict) : group);
    return dictOf(members.map(([key, node]) => [escapeKey(key), this.ruleOf(node, [...path, key])]));
  }

  private ruleOf(node: unknown, path: Path): WrittenRule {
    if (!isDict(node) || (Object.keys(node).length === 0 && !this.isNormalised))
      return this.settingOf({ default: node }, path);
    if (this.isNormalised ? !isDict(node[MEMBERS]) : "default" in node) {
      this.count.described++;
      return this.settingOf(node, path);
    }
    const looksLikeSetting = typeof node.doc === "string" || (typeof node.env === "string" && "format" in node);
    if (looksLikeSetting) this.warn(path, "has no default, so that convict takes it for a group, and so does the spec");
    return { type: "dict", default: {}, keys: this.blockOf(node, path) };
  }

  private settingOf(setting: Dict, path: Path): WrittenRule {
    const { doc, env, arg, format: written } = setting;
    this.count.all++;
    const named = written ? namedFormat(written) : undefined;
    const format = named ?? formatOfDefault(setting.default);
    if (written && !named) {
      const name = typeof written === "string" ? `the format ${quote(written)}` : "a function as its format";
      this.warn(path, `has ${name}, which is left out: register a type or a check for it`);
    }
    if (format.loss) this.warn(path, format.loss);
    if (typeof arg === "string" && arg !== path.join("."))
      this.warn(path, `is set by the argument --${path.join(".")}, and no longer by --${arg}`);
    for (const name of Object.keys(setting))
      if (!ATTRIBUTES.has(name)) this.warn(path, `has the attribute ${quote(name)}, which is left out`);
    const [{ keys, ...rule }, loss] = carryDefault(format, setting, this.options);
    if (loss) this.warn(path, loss);
    return {
      ...rule,
      ...(Boolean(setting.nullable) && { nullable: true }),
      ...(setting.sensitive === true && { secret: true }),
      ...(typeof env === "string" && env !== "" && { env }),
      ...(typeof doc === "string" && doc !== "" && { comment: doc }),
      ...(keys && { keys }),
    };
  }

  private warn(path: Path, sentence: string): void {
    this.warnings.push(`${formatPath(path)} ${sentence}`);
  }
}
