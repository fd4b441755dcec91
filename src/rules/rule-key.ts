import type { Path } from "../base/path.js";
import type { Pattern } from "../pattern/pattern.js";
import type { Block } from "./block.js";
import type { Platform } from "./platform.js";
import type { Reference } from "./reference.js";
import type { Rule } from "./rule.js";
import type { Spec, WrittenRule } from "./spec.js";
import type { Step } from "./step.js";

/** A function of the program that `check` names. Paths start at the checked value. */
export type Check = (value: never) => void | undefined | string | { path?: Path; message: string }[];

/** A rule key that makes a step. */
export interface RuleKey<Key extends keyof WrittenRule = keyof WrittenRule> {
  readonly key: Key;
  /** `undefined` if the argument asks for nothing, or has a fault. */
  link(argument: NonNullable<WrittenRule[Key]>, linking: Linking): Step | undefined;
  /** Arguments for the property tests, given a sibling's name and some values of the rule's type. */
  samples(sibling: string, values: readonly unknown[]): unknown[];
  /** The JSON Schema keywords that say just the same with the same argument, each with the kinds that it is for. */
  readonly keywords?: Readonly<Record<string, number>>;
  /** The one argument that says as much as several of those keywords together, where there is one. */
  combine?(...all: number[]): number;
}

/** What a rule key may ask of the linker. */
export interface Linking {
  /** The rule so far: its types are known. */
  rule: Rule;
  /** The block that it stands in, or whose `self` it is. */
  owner: Block;
  platform: Platform;
  /** The specs are only described, so that what is slow to prepare can wait. */
  describeOnly: boolean;
  /** The function of that name; `undefined`, with a fault, if the program did not register it. */
  check(name: string): Check | undefined;
  findSpec(name: string): Spec | undefined;
  /** The reference is complete once the block is linked. */
  reference(name: string): Reference;
  /** Compiles a pattern; `undefined`, with a fault, if it is not valid. */
  pattern(source: string): Pattern | undefined;
  /** Says that the rule key is broken. */
  fault(message: string, hint?: string): void;
}
