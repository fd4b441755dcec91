import { SpecError } from "../../base/errors.js";
import { type Path, startsWith } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import type { Block } from "../../rules/block.js";
import { memberRules, sameValueRules, someBelow } from "../../rules/graph.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";

/** A key that a variable can set. */
export interface Target<Steps extends Path = Path> {
  path: Steps;
  rules: Rule[];
  /** Of several variables that set one key, that of the lowest rank wins. 0 if left out. */
  rank?: number;
  /** Reaches to the last step of `path` that no rule names. It has the spelling of each that may stand for another key. */
  parts?: (string | undefined)[] | undefined;
}

// Shared and recursive blocks can have more paths than anyone could list.
const MAX_LISTED = 5000;
const MAX_TARGETS = 200_000;
const DEEPEST = 100;

const holdsName = someBelow(
  ({ env, arg, onDict }) => env.length > 0 || arg !== undefined || onDict?.settings.env_prefix !== undefined,
);
/** Which variables set which keys of a spec. */
export const variablesOf = oncePer((root: Rule) => new Variables(root));

/** Which variables set which keys of a spec: by a rule's `env`, or by a block's `env_prefix` and the path below it. */
export class Variables {
  readonly top: Target<string[]>;
  readonly named = new Map<string, Target[]>();
  /** The keys by the flags that their rules name in `arg`. */
  readonly flags = new Map<string, Target[]>();
  /** The outermost first. */
  readonly prefixes: { prefix: string; target: Target }[] = [];
  private readonly spelt = new Map<Block, Map<string, Map<string, string>>>();
  private readonly listed = new Map<boolean, string[]>();

  constructor(private readonly root: Rule) {
    this.top = { path: [], rules: sameValueRules([root]) };
    const targets = holdsName(root) ? this.keysBelow(this.top, holdsName, MAX_TARGETS) : [];
    if (targets.length >= MAX_TARGETS)
      throw new SpecError(`more than ${MAX_TARGETS} paths of the spec lead to variables`);
    for (const target of [this.top, ...targets]) {
      [...new Set(target.rules.flatMap(({ env }) => env))].forEach((name, rank) => {
        if (!this.named.has(name)) this.named.set(name, []);
        this.named.get(name)?.push({ ...target, rank });
      });
      for (const arg of new Set(target.rules.flatMap((rule) => rule.arg ?? [])))
        this.flags.set(arg, [...(this.flags.get(arg) ?? []), target]);
      for (const prefix of new Set(target.rules.flatMap(({ onDict }) => onDict?.settings.env_prefix ?? [])))
        this.prefixes.push({ prefix, target });
    }
    if (this.prefixes.length === 0 && isExact(this.top.rules)) this.prefixes.push({ prefix: "", target: this.top });
  }

  /** Every key that the spec names below a target, the shallow ones first, and a recursive block only once. */
  keysBelow(
    top: Target<string[]>,
    isWanted: (rule: Rule) => unknown = () => true,
    most = MAX_LISTED,
  ): Target<string[]>[] {
    const all = [{ ...top, above: [] as Block[] }];
    for (const { path, rules, above } of all) {
      const blocks = rules.flatMap(({ onDict }) => (onDict && !above.includes(onDict) ? [onDict] : []));
      const wanted = blocks.flatMap(({ fields }) => fields.flatMap(({ key, rule }) => (isWanted(rule) ? [key] : [])));
      for (const key of new Set(wanted))
        if (all.length <= most)
          all.push({ path: [...path, key], rules: memberRules(rules, key), above: [...above, ...blocks] });
    }
    return all.slice(1);
  }

  /** The variable that sets a path, if there is one. In a `.env` file, keys need no prefix if the spec has none. */
  nameOf(path: Readonly<Path>, inFile = false): string | undefined {
    if (path.some((step) => typeof step === "number")) return undefined;
    let { rules } = this.top;
    let exact = false;
    const parts = path.map((key) => {
      exact = isExact(rules, exact);
      rules = memberRules(rules, key);
      return exact ? key : upperSnake(key as string);
    });
    const start = this.starts(inFile).find(
      ({ target }) => target.path.length < path.length && startsWith(path, target.path),
    );
    return (
      rules.flatMap(({ env }) => env)[0] ?? (start && start.prefix + parts.slice(start.target.path.length).join("__"))
    );
  }

  /** Every name that sets a key, for suggestions. */
  names(inFile: boolean): string[] {
    const names =
      this.listed.get(inFile) ?? this.keysBelow(this.top).flatMap(({ path }) => this.nameOf(path, inFile) ?? []);
    this.listed.set(inFile, names);
    return names;
  }

  /** The keys that a variable sets. */
  targetsOf(given: string, inFile: boolean, ignoresCase = false): Target[] {
    const fold = (text: string) => (ignoresCase ? text.toUpperCase() : text);
    const name = fold(given);
    const named = this.named.get(given) ?? (ignoresCase && [...this.named].find(([one]) => fold(one) === name)?.[1]);
    if (named) return named;

    const descend = (from: Target, at: number, wasExact: boolean): Target | undefined => {
      const { path, rules } = from;
      const exact = isExact(rules, wasExact);
      const blocks = rules.flatMap(({ onDict }) => onDict ?? []);
      const step = (key: string | number, end: number, parts = from.parts) => {
        const target = { path: [...path, key], rules: memberRules(rules, key), parts };
        return end === name.length ? target : path.length < DEEPEST ? descend(target, end + 2, exact) : undefined;
      };
      // A key may have `__` in it.
      const ends = [...name.slice(at).matchAll(/(?<=.)(?=__|$)/g)].map(({ index }) => at + index);
      for (const block of blocks) {
        for (const end of ends.toReversed()) {
          const key = this.spellingsIn(block, { exact, inFile, ignoresCase }).get(name.slice(at, end));
          const found = key === undefined ? undefined : step(key, end);
          if (found) return found;
        }
      }
      const [end = at] = ends;
      const part = given.slice(at, end);
      const isMap = blocks.some((block) => block.rest);
      if (!isMap && /^(?:0|[1-9]\d{0,8})$/.test(part) && rules.some((rule) => rule.onList || rule.kinds === LIST))
        return step(Number(part), end);
      const isOpen =
        exact &&
        path.length > 0 &&
        rules.every((rule) => (rule.onDict ? rule.onDict.unknown !== "error" : rule.kinds & DICT));
      if (part === "" || !(isMap || isOpen)) return undefined;
      const key = exact || (!ignoresCase && /[a-z]/.test(part)) ? part : part.toLowerCase();
      return step(key, end, Object.assign([], from.parts, { [path.length]: exact && !ignoresCase ? undefined : part }));
    };
    for (const { prefix, target } of this.starts(inFile)) {
      const found = name.startsWith(fold(prefix)) ? descend(target, prefix.length, isExact(this.top.rules)) : undefined;
      // A key with `env` has only those variables.
      if (found && (inFile || !found.rules.some(({ env }) => env.length > 0))) return [found];
    }
    return [];
  }

  private starts(inFile: boolean): Variables["prefixes"] {
    const needsNone = inFile && this.root.onDict?.settings.env_prefix === undefined;
    return needsNone ? [{ prefix: "", target: this.top }, ...this.prefixes] : this.prefixes;
  }

  /** The keys of a block by the ways to spell them. A file may also spell a key just as the spec does. */
  private spellingsIn(block: Block, mode: { exact: boolean; inFile: boolean; ignoresCase: boolean }) {
    const byMode = this.spelt.get(block) ?? new Map<string, Map<string, string>>();
    this.spelt.set(block, byMode);
    const id = Object.values(mode).join();
    let keys = byMode.get(id);
    if (keys) return keys;
    byMode.set(id, (keys = new Map()));
    // Of two keys with one spelling, the first wins.
    const names = [...block.named.keys()].reverse();
    for (const key of mode.exact ? [] : names) keys.set(upperSnake(key), key);
    for (const key of mode.exact || mode.inFile ? names : []) keys.set(mode.ignoresCase ? key.toUpperCase() : key, key);
    return keys;
  }
}

function isExact(rules: readonly Rule[], above = false): boolean {
  const [setting] = rules.flatMap(({ onDict }) => onDict?.settings.env_case ?? []);
  return setting === undefined ? above : setting === "exact";
}

/** A key as a part of a variable's name: `timeoutMs` and `timeout-ms` are `TIMEOUT_MS`, and `IS_E2E` is itself. */
export function upperSnake(key: string): string {
  return key
    .replace(/([a-z]\d*(?=[A-Z])|\d(?=[A-Z][a-z]))/g, "$1_")
    .replace(/([A-Z])([A-Z][a-z]{2})/g, "$1_$2")
    .replace(/[^\w\u00c0-\uffff]/g, "_")
    .toUpperCase();
}
