import { formatPath } from "../../base/path.js";
import type { Block } from "../../rules/block.js";
import type { Rule } from "../../rules/rule.js";

/** `breaking`: a file that passed may fail. `behaviour`: it passes, but gives another value. */
export type ChangeKind = "breaking" | "behaviour" | "safe";

/** One difference between an old and a new rule. */
export interface Change {
  kind: ChangeKind;
  /** The keys that lead to it, with `[]` for each item of a list and `*` for each other key. */
  path: string[];
  /** Follows the path in a sentence. */
  message: string;
  /** The rules that see a value after this one may see another. */
  alters?: boolean;
  /** `check --fix` brings a file in line with it. */
  isFixable?: boolean | undefined;
  /** It is breaking though every file passes, since a secret is then printed. */
  reveals?: boolean;
}

/** What the comparisons of rules, blocks and keys need of each other. */
export interface Comparer {
  /** Tells whether a file that gives a key which a block lacks is mistaken, though it passes. */
  onlyToleratesOthers(block: Block): boolean;
  rules(old: Rule, next: Rule, path: string[]): Change[];
  /** Tells whether the values of a rule may come out differently, at any depth. */
  alters(old: Rule, next: Rule): boolean;
  /** A default or the allowed values as a text; `undefined` if they are secret. */
  show(rule: Rule, key: "default" | "values", value: unknown): string | undefined;
}

export const isBreaking = ({ kind }: Change) => kind === "breaking";

/** `servers[].port`. */
export function formatChangePath(path: readonly string[]): string {
  const step = (text: string, key: string) => {
    const word = key === "[]" || key === "*" ? key : formatPath([key]);
    return text === "" || word.startsWith("[") ? text + word : `${text}.${word}`;
  };
  return path.reduce(step, "") || "the value";
}
