import type { Severity } from "../base/issue.js";
import type { Path } from "../base/path.js";
import type { Block } from "./block.js";
import { ANY } from "./kind.js";
import type { Pattern } from "../pattern/pattern.js";
import type { Settings, WrittenRule } from "./spec.js";
import type { Step } from "./step.js";
import type { ValueType } from "./types/value-type.js";

/** Where something stands among the specs. */
export interface SpecPlace {
  spec: string;
  path: Path;
}

/** A key that `renamed_from` moves from one path to another. */
export interface Move {
  from: readonly string[];
  to: readonly string[];
  /** The earlier names that the key has in its own block. */
  siblings: readonly string[];
  rule: Rule;
}

/** What the rule of a whole value knows if its spec has paths from the root. */
export interface Top {
  moves: Move[];
  /** Leads along the earlier paths to the rules that have moved. It describes values, and never checks one. */
  earlierPaths: Rule | undefined;
}

/** What one value must be: a rule of a spec, with its names looked up and its chains followed. */
export class Rule {
  /** The steps of its rule keys, in order; its types are in `types`. */
  steps: Step[] = [];
  /** Empty if the rule names no type. */
  types: ValueType[] = [];
  /** It says what the value may be: by a type, alternatives or a JSON Schema. */
  isTyped = false;
  /** The kinds of value that pass `types` unchanged and without a test. */
  sure = ANY;
  /** The kinds of value that can pass `types` and, if there are any, one of the `alternatives`. */
  kinds = ANY;
  /** `steps`, by their stages. */
  given: Step[] = [];
  absent: Step[] = [];
  early: Step[] = [];
  late: Step[] = [];

  required = false;
  /** The keys inside this optional block that a condition on paths from the root can require while it is absent. */
  requiredInside: readonly { path: Path; rule: Rule }[] = [];
  /** As it would stand in a file; `undefined` if there is none. */
  default: unknown;
  /** Gives a default such as `3.10` with the zeros that its number has lost. */
  defaultText: (() => string | undefined) | undefined;
  /** The allowed values, as they would stand in a file. */
  values: readonly unknown[] | undefined;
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
  /** The flag that sets the key, without its dashes. */
  arg: string | undefined;
  /** The unit of a duration that a file, variable or flag gives as a bare number. */
  unit: string | undefined;
  comment: string | undefined;
  group: string | undefined;
  hint: string | undefined;
  /** `undefined` if there is none. */
  example: unknown;

  alternatives: Rule[] | undefined;
  /** The key that chooses among the alternatives, if the rule names it. */
  tag: string | undefined;
  /** What a dict is whose tag no alternative has. */
  otherTags: "error" | "warning" | "allow" = "error";

  /** The block of `spec_chain` or `keys`, or the one that the `PARENT_KEY` convention finds. */
  block: Block | undefined;
  items: Rule | undefined;
  keyFormat: Pattern | undefined;

  // The three above, worked out for each sort of value. Under `onList`, the block's `rest` is the rule of each item.
  onDict: Block | undefined;
  onList: Block | undefined;
  onScalar: Block | undefined;

  top: Top | undefined;

  /** `written` has what `use` and `extends` brought in, and no `null`. It is for those who show a spec as it is. */
  constructor(
    readonly written: Readonly<WrittenRule>,
    readonly at: SpecPlace,
  ) {}

  /** `null` is a value here: it is no error, and does not mean "not set". */
  get allowsNull(): boolean {
    return this.nullable ?? this.takesNull;
  }

  /** The step of a rule key, if the rule has it. */
  step(key: string): Step | undefined {
    return this.steps.find((step) => step.key === key);
  }
}

/** The rule of a value that nothing but a block describes, such as a whole file. */
export function ruleOfBlock(block: Block): Rule {
  const rule = new Rule({}, block.at);
  rule.block = rule.onDict = rule.onList = rule.onScalar = block;
  return rule;
}

/** The settings that hold for all of a value: those of its spec, or of the spec of its records. */
export function settingsOf(root: Rule): Readonly<Settings> {
  return (root.block ?? root.onList?.rest?.block)?.settings ?? {};
}

/** A copy of a rule that differs in some members. */
export function ruleWith(rule: Rule, changes: Partial<Rule>): Rule {
  return Object.assign(new Rule({}, rule.at), rule, changes);
}

/** Tells whether a type of the rule, or of an alternative, may give another value than it was given. */
export function converts({ types, alternatives }: Rule): boolean {
  return types.some(({ gives }) => gives !== undefined) || (alternatives?.some(converts) ?? false);
}

/** The kinds of value that a rule's constraints can meet: those that it takes, and those that its types give. */
export function loadedKinds({ types, kinds }: Rule): number {
  return types.reduce((all, { gives = 0 }) => all | gives, kinds);
}

/** Tells whether what a rule asks of a value needs nothing but that value: no other key, no plugin and no disk. */
export function isSelfContained({ types, early, late }: Rule): boolean {
  return [...types, ...early, ...late].every(({ isExternal, reads }) => !isExternal && reads === undefined);
}
