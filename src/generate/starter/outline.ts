import { type Dict, dictOf, getOwn, isDict, orderedEntries } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import type { Note, Notes } from "../../formats/write-document.js";
import type { Block, Field } from "../../rules/block.js";
import { rulesAt } from "../../rules/graph.js";
import { BOOL, DICT, INT, LIST, NULL, TEXT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { isSecret } from "../../rules/secrets.js";
import type { Concealment } from "../concealment.js";
import { itemRuleOf, summaryOf } from "./summary.js";

// Specs that share their chains can describe more keys than a file should show.
const MOST_KEYS = 5000;

/** The starter value of a spec: its defaults, examples or blanks for what is required, and all else as comments. */
export class Outline {
  readonly value: unknown;
  private readonly optional = new Set<string>();
  private readonly entered: Block[] = [];
  private keys = 0;

  constructor(
    private readonly root: Rule,
    private readonly concealment: Concealment,
  ) {
    this.value = this.sample(root, [], undefined);
  }

  readonly notes: Notes = (path) => ({
    ...commentAt(this.root, path, this.concealment),
    commentedOut: this.optional.has(JSON.stringify(path)),
  });

  /** `given` is what a default or example further up has in this place. */
  private sample(rule: Rule, path: Path, given: unknown): unknown {
    const { concealment } = this;
    if (rule.secret) return blankOf(rule);
    const [first, second] = rule.required ? (["example", "default"] as const) : (["default", "example"] as const);
    const value = given !== undefined ? given : (concealment.usable(rule, first) ?? concealment.usable(rule, second));
    const { onDict } = rule;
    const alternatives = rule.alternatives ?? onDict?.self?.alternatives;
    const items = itemRuleOf(rule);
    if (onDict?.fields.length && !items && (value === undefined || isDict(value)))
      return this.dict(onDict, path, value ?? {});
    if (value !== undefined) return value;
    const allowed = concealment.shown(rule, "values") as unknown[] | undefined;
    if (allowed?.length) return allowed[0];
    if (alternatives?.[0] && path.length < 20 && this.keys++ < MOST_KEYS)
      return this.sample(alternatives[0], path, undefined);
    const hasKeys = items?.onDict?.fields.length && !this.entered.includes(items.onDict);
    const needsItem = rule.written.min_length && !items?.onDict && path.length < 20;
    return items && (hasKeys || needsItem) ? [this.sample(items, [...path, 0], undefined)] : blankOf(rule);
  }

  private dict(block: Block, path: Path, given: Dict): Dict {
    if (this.entered.includes(block)) return given;
    this.entered.push(block);
    const named = block.fields.map((field) => [field.key, this.member(block, field, path, given)] as const);
    this.entered.pop();
    const others = orderedEntries(given).filter(([key]) => !block.fields.some((field) => field.key === key));
    return dictOf([...named.filter(([, value]) => value !== undefined), ...others]);
  }

  private member(block: Block, field: Field, parent: Path, dict: Dict): unknown {
    const { key, rule } = field;
    const given = getOwn(dict, key);
    const isNeeded = given !== undefined || rule.required || rule.requiredIf?.holds(dict);
    if (!isNeeded && (rule.deprecated || this.keys++ > MOST_KEYS)) return undefined;
    const path = [...parent, key];
    const hasDefault = this.concealment.usable(rule, "default") !== undefined;
    // Written out, a default would count as given.
    const wouldConflict = block.conflicts.some((pair) => pair.includes(field));
    if (!isNeeded && (!hasDefault || wouldConflict)) this.optional.add(JSON.stringify(path));
    return this.sample(rule, path, given);
  }
}

/** The comment above a key: the spec's own, and then what the value must be. */
export function commentAt(root: Rule, path: Path, concealment: Concealment): Note {
  const rules = rulesAt(root, path);
  const [rule] = rules;
  const { title, comment } = root.block?.settings ?? {};
  if (path.length === 0) return { comment: [title, comment].filter(Boolean).join("\n") };
  const key = path.at(-1);
  const isNamed =
    typeof key === "string" && rulesAt(root, path.slice(0, -1)).some(({ onDict }) => onDict?.named.has(key));
  if (rule === undefined || !isNamed) return {};
  const { env } = rule.written;
  const facts = [
    rule.onDict?.fields.length && rule.kinds === DICT ? "" : summaryOf(rule, concealment),
    rule.required ? "required" : "",
    rules.some(isSecret) ? "secret" : "",
    env === undefined ? "" : `${env} can set it`,
  ].filter(Boolean);
  return { comment: [rule.written.comment, facts.length > 0 && `(${facts.join("; ")})`].filter(Boolean).join("\n") };
}

function blankOf(rule: Rule): unknown {
  const kinds = rule.types[0]?.kinds ?? (rule.onDict ? (rule.onDict.self?.kinds === LIST ? LIST : DICT) : rule.kinds);
  if (kinds === DICT || kinds === LIST) return kinds === DICT ? {} : [];
  if (rule.secret || kinds & TEXT) return "";
  const { min, exclusive_min: below } = rule.written;
  if (kinds & INT) return typeof min === "number" ? min : typeof below === "number" ? Math.floor(below) + 1 : 0;
  return kinds & BOOL ? false : kinds === NULL ? null : "";
}
