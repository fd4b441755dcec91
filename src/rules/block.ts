import type { Pattern } from "../pattern/pattern.js";
import type { Rule, SpecPlace } from "./rule.js";
import type { Settings } from "./spec.js";

/** A key that a block names. */
export interface Field {
  key: string;
  rule: Rule;
  earlierNames: string[];
  /** Its position in the block. */
  index: number;
}

/** What a block can have generated code for: the keys of a dict, the items of a list, or a whole value with its `self`. */
export type Part = "compiledDict" | "compiledList" | "compiledRoot";

/** What the keys of one dict, or the items of one list, must be: a linked spec. */
export class Block {
  /** Left out for a block that is written in place, or made for `items`. */
  name: string | undefined;
  /** With what `extends` brought in. */
  settings: Readonly<Settings> = {};
  fields: Field[] = [];
  /** The fields by their keys and by their earlier names. */
  named = new Map<string, Field>();
  /** The rule of every other key, or of every item. */
  rest: Rule | undefined;
  /** The rule whose `key_format` every other key must match. */
  keysRule: Rule | undefined;
  ignore: Pattern | undefined;
  unknown: "error" | "warning" | "allow" = "error";
  self: Rule | undefined;
  /** The fields with a step that is about their being given. */
  conditional: Field[] = [];
  /** A rule in this block reads the value of another. */
  usesSiblings = false;
  /** The spec says nothing, so any value passes. */
  open = false;
  /** Set if no spec has this block's name: the hint for the issue of a value that gets here. */
  missing: { hint: string | undefined } | undefined;

  // The validator's own: how often it has interpreted the block, and the generated code that then takes over.
  uses = 0;
  compile: ((block: Block, part: Part) => unknown) | undefined;
  compiledDict: unknown;
  compiledList: unknown;
  compiledRoot: unknown;

  constructor(readonly at: SpecPlace) {}

  /** The only rule is `__any_item__`, so the block can describe a list. */
  get describesList(): boolean {
    return this.rest !== undefined && this.fields.length === 0;
  }

  /** It says nothing about keys, and leaves all to `self`. */
  get isOnlySelf(): boolean {
    return this.fields.length === 0 && !this.rest && !this.keysRule && !this.ignore && this.unknown === "allow";
  }

  /** `self` says what the value may be, so it need not be a dict. */
  get selfTyped(): boolean {
    return this.self?.isTyped ?? false;
  }
}

/** The block of a list or dict whose members all follow one rule. */
export function blockOfItems(items: Rule): Block {
  const block = new Block(items.at);
  block.rest = items;
  return block;
}
