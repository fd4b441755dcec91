import type { KeyPath, KeyStep } from "../../base/path.js";
import type { Block } from "../../rules/block.js";
import { ANY, DICT, LIST, NULL } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import type { Phrase } from "../../rules/step.js";

// Unions inside unions multiply, and shared specs can repeat that without end.
const MAX_COMBINATIONS = 500;
const MAX_CHAINS = 2000;

/** One way to write a value: one type, and one alternative of each union on the way. */
export interface Form {
  /** The name of the type. */
  type: string;
  kinds: number;
  /** The rules that hold together, the outermost first. */
  rules: readonly Rule[];
  /** The blocks whose keys are described under this value. */
  blocks: readonly Block[];
  /** The specs whose keys are described elsewhere. */
  links: readonly Block[];
}

/** Which chained specs are described in place. */
export interface Reach {
  /** The specs that a value lies inside, each with the path at which it starts. */
  above: ReadonlyMap<Block, KeyPath>;
  /** `depth` counts the specs above. */
  expands(spec: Block, depth: number): boolean;
  /** Tells whether a rule lies inside a secret, so that its JSON Schema must show no value. */
  isHidden(rule: Rule): boolean;
}

/** A rule that comes from a JSON Schema. `when` is its condition, which is empty if it always holds. */
export interface SchemaCase {
  rule: Rule;
  when: Phrase;
}

/** The rules of a key in some of the forms of the dict around it. */
export interface Variant {
  rules: readonly Rule[];
  within: Form[];
  /** Set if only a JSON Schema names the key. */
  when?: Phrase;
}

/** A key, or the items of a list, merged over all forms of the value around it. */
export interface KeyInValue {
  step: KeyStep;
  value: Value;
  parent: Value;
  variants: readonly Variant[];
}

/** All that the specs say about the value at one path. */
export interface Value extends Reach {
  path: KeyPath;
  /** The rules of the key itself. */
  rules: readonly Rule[];
  forms: readonly Form[];
  /** Where it stands in the value around it. */
  member?: KeyInValue;
  /** What the JSON Schemas of the values around it say of it. */
  cases?: readonly SchemaCase[];
}

/** Describes every chained spec in place. */
export function wholeReach({ isHidden }: Pick<Reach, "isHidden">): Reach {
  return { above: new Map(), expands: () => true, isHidden };
}

/** The form that every value has. */
export const ANY_FORM: Form = { type: "any", kinds: ANY, rules: [], blocks: [], links: [] };

/** The value that must pass all rules of one of the `variants`. */
export function valueOf(variants: readonly (readonly Rule[])[], path: KeyPath, reach: Reach): Value {
  const { above, expands, isHidden } = reach;
  let chains = 0;

  const formsOf = (rule: Rule, open: readonly Block[]): Form[] => {
    const types = rule.types.length > 0 ? rule.types : [{ name: "any", takes: ANY }];
    const own = types.flatMap(({ name, takes: kinds }) =>
      withBlock({ ...ANY_FORM, type: name, kinds, rules: [rule] }, rule, open),
    );
    const alternatives = rule.alternatives?.flatMap((one) => formsOf(one, open));
    const forms = alternatives ? combine(own, alternatives) : own;
    if (!rule.nullable || rule.takesNull) return forms;
    return [...forms, { ...ANY_FORM, type: "null", kinds: NULL, rules: [rule] }];
  };

  const withBlock = (form: Form, { block, onList, onScalar }: Rule, open: readonly Block[]): Form[] => {
    const applies = form.kinds === DICT || (form.kinds === LIST ? onList : onScalar) === block;
    if (block === undefined || block.missing || block.open || !applies) return [form];
    // A spec that is one of its own alternatives adds nothing.
    if (open.includes(block)) return [];
    const typed = form.type === "any" && !block.selfTyped ? { ...form, type: "dict", kinds: DICT } : form;
    const isElsewhere =
      block.name !== undefined &&
      path.length > 0 &&
      (above.has(block) || !expands(block, above.size) || ++chains > MAX_CHAINS);
    if (isElsewhere) return [{ ...typed, links: [block] }];
    const entered = [{ ...typed, blocks: [block] }];
    return block.self ? combine(entered, formsOf(block.self, [...open, block])) : entered;
  };

  const forms = variants.flatMap((rules) => rules.map((rule) => formsOf(rule, [])).reduce(combine, [ANY_FORM]));
  return { path, rules: [...new Set(variants.flat())], forms, above, expands, isHidden };
}

/** The reach of what lies inside a value. */
export function reachInside({ path, forms, above, expands, isHidden }: Value): Reach {
  const entered = forms.flatMap(({ blocks }) => blocks).filter(({ name }) => name !== undefined);
  if (entered.length === 0) return { above, expands, isHidden };
  return { above: new Map([...entered.map((block) => [block, path] as const), ...above]), expands, isHidden };
}

/** The path further up in the same section at which a recursive spec is described. */
export function sameAs({ above }: Value, spec: Block): KeyPath | undefined {
  const path = above.get(spec);
  return path?.length ? path : undefined;
}

/** The forms of a value that is of one of the `first` and of one of the `second`. */
function combine(first: readonly Form[], second: readonly Form[]): Form[] {
  if (first.length > 1 && second.length > 1 && first.length * second.length > MAX_COMBINATIONS)
    return [...first, ...second].slice(0, MAX_COMBINATIONS);
  return first.flatMap((a) =>
    second
      .filter((b) => a.kinds & b.kinds)
      .map((b) => ({
        type: isNarrower(b, a) ? b.type : a.type,
        kinds: a.kinds & b.kinds,
        rules: [...a.rules, ...b.rules],
        blocks: [...a.blocks, ...b.blocks],
        links: [...a.links, ...b.links],
      })),
  );
}

function isNarrower(form: Form, other: Form): boolean {
  if (form.type === "any" || other.type === "any") return other.type === "any";
  return form.kinds === other.kinds ? ["str", "int", "float"].includes(other.type) : !(form.kinds & ~other.kinds);
}
