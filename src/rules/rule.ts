import type { Severity } from "../base/issue.js";
import type { Path } from "../base/path.js";
import type { Block } from "./block.js";
import type { Constraint } from "./constraint.js";
import type { Condition } from "./keys/required-if.js";
import { ANY } from "./kind.js";
import type { Pattern } from "./pattern/pattern.js";
import type { WrittenRule } from "./spec.js";
import type { ValueType } from "./types/value-type.js";

/** Where something stands among the specs. */
export interface SpecPlace {
  spec: string;
  path: Path;
}

/** What one value must be: a rule of a spec, with its names looked up and its chains followed. */
export class Rule {
  /** Empty if the rule names no type. */
  types: ValueType[] = [];
  /** The kinds of value that pass `types` without a test. */
  sure = ANY;
  /** The kinds of value that can pass `types` and, if there are any, one of the `alternatives`. */
  kinds = ANY;
  required = false;
  requiredIf: Condition | undefined;
  /** `undefined` if there is none. */
  default: unknown;
  /** What the rule says about `null`, or else its block. */
  nullable: boolean | undefined;
  /** `null` is one of the rule's types, so that it is checked like any other value. */
  takesNull = true;
  secret = false;
  /** A text says what to do instead. */
  deprecated: boolean | string = false;
  /** How bad a broken constraint is. */
  severity: Severity = "error";
  /** The variables that set the key, of which the first wins. */
  env: readonly string[] = [];
  comment: string | undefined;
  group: string | undefined;
  hint: string | undefined;
  /** `undefined` if there is none. */
  example: unknown;
  /** These see the value as it was written. */
  early: Constraint[] = [];
  /** These see the value with its defaults. */
  late: Constraint[] = [];
  alternatives: Rule[] | undefined;

  /** The block of `spec_chain` or `keys`, or the one that the `PARENT_KEY` convention finds. */
  block: Block | undefined;
  items: Rule | undefined;
  keyFormat: Pattern | undefined;

  // The three above, worked out for each sort of value. Under `onList`, the block's `rest` is the rule of each item.
  onDict: Block | undefined;
  onList: Block | undefined;
  onScalar: Block | undefined;

  /** The validator's own: what it has worked out for scalars. */
  demands: unknown;

  /** `written` has what `use` and `extends` brought in, and no `null`. */
  constructor(
    readonly written: Readonly<WrittenRule>,
    readonly at: SpecPlace,
  ) {}
}

/** The rule of a value that nothing but a block describes, such as a whole file. */
export function ruleOfBlock(block: Block): Rule {
  const rule = new Rule({}, block.at);
  rule.block = rule.onDict = rule.onList = rule.onScalar = block;
  return rule;
}

/** A copy of a rule that differs in some members. */
export function ruleWith(rule: Rule, changes: Partial<Rule>): Rule {
  return Object.assign(new Rule({}, rule.at), rule, changes);
}
