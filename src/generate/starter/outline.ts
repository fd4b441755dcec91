import { type Dict, dictOf, getOwn, isDict, orderedEntries } from "../../base/dict.js";
import { type Path, pathKey } from "../../base/path.js";
import type { Block, Field } from "../../rules/block.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";
import { passes } from "../passes.js";
import { inGroups, itemRuleOf, mayConflict } from "./notes.js";

/**
 * Why a key is in a starter file. `needed`: the file must have it. `default`: the same is loaded without it.
 * `optional`: it is only shown, as a comment. `blank`: it is needed, and someone has to fill it in.
 */
export type KeyRole = "needed" | "default" | "optional" | "blank";

/** What trying the file has shown of a key: that another key requires it, that it is misread, or cannot be written. */
export type KeyProblem = "required" | "misread" | "unwritable";

/** A key of a starter file that is not inside an optional one. */
export interface StarterKey {
  path: Path;
  rule: Rule;
  role: KeyRole;
}

// Specs that share their chains can describe more keys than a file should show.
const MAX_KEYS = 5000;
const MAX_DEPTH = 20;

/** The starter value of a spec: its defaults, its examples, and placeholders for all else. */
export class StarterOutline {
  readonly value: unknown;
  /** By `pathKey`. */
  readonly slots = new Map<string, StarterKey>();
  /** The optional keys inside optional ones. */
  readonly inner = new Set<string>();
  private readonly entered: Block[] = [];
  private keys = 0;
  private needs = 0;
  private isInsideOptional = false;

  constructor(
    root: Rule,
    private readonly specSecrets: SpecSecrets,
    private readonly problems: ReadonlyMap<string, ReadonlySet<KeyProblem>>,
  ) {
    this.value = this.sample(root, [], undefined, true).value;
  }

  /** `given` is what a default or example further up has in this place. A guess is no value that the spec gives. */
  private sample(rule: Rule, path: Path, given: unknown, isNeeded: boolean): { value: unknown; isGuess?: boolean } {
    const { specSecrets } = this;
    if (rule.secret) return { value: placeholderOf(rule), isGuess: true };
    const [first, second] = isNeeded ? (["example", "default"] as const) : (["default", "example"] as const);
    const value = given !== undefined ? given : (specSecrets.usable(rule, first) ?? specSecrets.usable(rule, second));
    const { onDict } = rule;
    const items = itemRuleOf(rule);
    if (onDict?.fields.length && !items && (value === undefined || isDict(value)))
      return { value: this.dict(onDict, path, value ?? {}) };
    if (value !== undefined) return { value };
    const allowed = specSecrets.shown(rule, "values") as unknown[] | undefined;
    if (allowed?.length) return { value: allowed[0], isGuess: allowed.length > 1 };
    const [alternative] = rule.alternatives ?? onDict?.self?.alternatives ?? [];
    const goesOn = path.length < MAX_DEPTH && this.keys++ < MAX_KEYS;
    if (alternative && goesOn) return this.sample(alternative, path, undefined, true);

    const empty = placeholderOf(rule);
    const isEnough = typeof empty === "object" && empty !== null && passes(rule, empty) !== false;
    const member = items ?? (isDict(empty) ? onDict?.rest : undefined);
    const showsKeys = items?.onDict?.fields.length;
    if (!member || !goesOn || (isEnough && !showsKeys) || this.entered.includes(member.onDict as Block))
      return { value: empty, isGuess: !isEnough };
    const inner = this.sample(member, [...path, items ? 0 : "name"], undefined, true);
    return items ? { ...inner, value: [inner.value] } : { value: { name: inner.value }, isGuess: true };
  }

  private dict(block: Block, path: Path, given: Dict): Dict {
    if (this.entered.includes(block)) return given;
    this.entered.push(block);
    const fields = inGroups(block.fields, ({ rule }) => rule.group);
    const named = fields.map((field) => [field.key, this.member(block, field, path, given)] as const);
    this.entered.pop();
    const others = orderedEntries(given).filter(([key]) => !block.fields.some((field) => field.key === key));
    return dictOf([...named.filter(([, value]) => value !== undefined), ...others]);
  }

  private member(block: Block, field: Field, parent: Path, dict: Dict): unknown {
    const { key, rule } = field;
    const [path, given] = [[...parent, key], getOwn(dict, key)];
    const id = pathKey(path);
    const problems = this.problems.get(id);
    if (given !== undefined) return this.sample(rule, path, given, true).value;
    if (problems?.has("unwritable")) return undefined;
    const isRequired = rule.required || problems?.has("required") === true;
    if (!isRequired && (rule.deprecated || this.keys++ > MAX_KEYS)) return undefined;
    const isOptional = !isRequired && (problems?.has("misread") || !this.canWriteDefault(block, field));

    const { needs, isInsideOptional } = this;
    this.isInsideOptional ||= isOptional;
    const { value, isGuess } = this.sample(rule, path, undefined, isRequired);
    this.isInsideOptional = isInsideOptional;
    if (isInsideOptional) {
      if (isOptional) this.inner.add(id);
      return value;
    }
    if (isRequired) this.needs++;
    const isBlank = isRequired && (isGuess || problems?.has("misread"));
    const role = isOptional ? "optional" : isBlank ? "blank" : this.needs > needs ? "needed" : "default";
    this.slots.set(id, { path, rule, role });
    return value;
  }

  /** Written out, a default would count as given, and a relative path would start at another folder. */
  private canWriteDefault(block: Block, field: Field): boolean {
    const { rule } = field;
    const changes = mayConflict(block, field) || rule.types.some(({ onDisk }) => onDisk);
    return !changes && this.specSecrets.usable(rule, "default") !== undefined;
  }
}

/** A value of the right sort for a key that has no default and no example. One that passes comes first. */
function placeholderOf(rule: Rule): unknown {
  const kinds = rule.types[0]?.takes ?? (rule.onDict ? (rule.onDict.self?.kinds === LIST ? LIST : DICT) : rule.kinds);
  if (kinds === DICT || kinds === LIST) return kinds === DICT ? {} : [];
  if (rule.secret) return "";
  const format = rule.types.find((type) => type.format)?.format;
  const bounds = rule.steps.flatMap(({ argument }) => (typeof argument === "number" ? [argument, argument + 1] : []));
  const samples = rule.types.flatMap(({ name, samples }) => (name === "str" ? [""] : samples.slice(0, 1)));
  const candidates = [...samples, ...bounds.map((amount) => format?.(amount) ?? amount)];
  return candidates.find((value) => passes(rule, value)) ?? samples[0] ?? "";
}
