import type { Path } from "../base/path.js";
import type { Block, Field } from "../rules/block.js";
import { memberRules, rulesBelow, sameValueRules } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";

/** A key that a variable can set. */
export interface Target {
  path: string[];
  rules: Rule[];
}

// Shared and recursive blocks can have more paths than anyone could list.
const MOST_TARGETS = 5000;

/** A key as a part of a variable's name: `timeoutMs` and `timeout-ms` are `TIMEOUT_MS`. */
export function upperSnake(key: string): string {
  return key
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/([A-Z])([A-Z][a-z]{2})/g, "$1_$2")
    .replace(/[^\w\u00c0-\uffff]/g, "_")
    .toUpperCase();
}

const known = new WeakMap<Rule, Variables>();

/** Which variables set which keys of a spec. */
export function variablesOf(root: Rule): Variables {
  let variables = known.get(root);
  if (variables === undefined) known.set(root, (variables = new Variables(root)));
  return variables;
}

/** Which variables set which keys of a spec: by a rule's `env`, or by a block's `env_prefix` and the path below it. */
export class Variables {
  readonly top: Target;
  readonly named = new Map<string, Target[]>();
  /** The outermost first. */
  readonly prefixes: { prefix: string; target: Target }[] = [];

  constructor(private readonly root: Rule) {
    this.top = { path: [], rules: sameValueRules([root]) };
    const says = (rule: Rule) => (rule.written.env ?? rule.onDict?.settings.env_prefix) !== undefined;
    if (![...rulesBelow([root])].some(says)) return;
    for (const target of [this.top, ...this.keysBelow(this.top)]) {
      for (const name of new Set(target.rules.flatMap(({ written }) => written.env ?? []))) {
        this.named.set(name, [...(this.named.get(name) ?? []), target]);
      }
      for (const prefix of new Set(target.rules.flatMap(({ onDict }) => onDict?.settings.env_prefix ?? []))) {
        this.prefixes.push({ prefix, target });
      }
    }
  }

  /** Every key that the spec names below a target, the shallow ones first, and a recursive block only once. */
  keysBelow(top: Target): Target[] {
    const all = [{ ...top, above: [] as Block[] }];
    for (const { path, rules, above } of all) {
      const blocks = rules.flatMap(({ onDict }) => (onDict && !above.includes(onDict) ? [onDict] : []));
      for (const key of new Set(blocks.flatMap(({ fields }) => fields.map((field) => field.key)))) {
        if (all.length < MOST_TARGETS)
          all.push({ path: [...path, key], rules: memberRules(rules, key), above: [...above, ...blocks] });
      }
    }
    return all.slice(1);
  }

  /** The variable that sets a path, if there is one. In a `.env` file, keys need no prefix if the spec has none. */
  nameOf(path: Readonly<Path>, inFile = false): string | undefined {
    if (path.some((step) => typeof step === "number")) return undefined;
    const own = path.reduce(memberRules, this.top.rules).flatMap(({ env }) => env)[0];
    const leads = ({ target }: { target: Target }) =>
      target.path.length < path.length && target.path.every((key, at) => key === path[at]);
    const start = this.starts(inFile).find(leads);
    return own ?? (start && start.prefix + path.slice(start.target.path.length).map(String).map(upperSnake).join("__"));
  }

  /** Every name that sets a key, for suggestions. */
  names(inFile: boolean): string[] {
    return this.keysBelow(this.top).flatMap(({ path }) => this.nameOf(path, inFile) ?? []);
  }

  /** The keys that a variable sets. `spell` finds the key of a map that a part of the name stands for. */
  targetsOf(name: string, inFile: boolean, spell: (path: Path, part: string) => string): Target[] {
    const named = this.named.get(name);
    if (named) return named;
    for (const { prefix, target } of this.starts(inFile)) {
      const found = name.startsWith(prefix) ? descend(target, name.slice(prefix.length), inFile, spell) : undefined;
      // A key with `env` has that one variable.
      if (found && (inFile || !found.rules.some(({ written }) => written.env))) return [found];
    }
    return [];
  }

  private starts(inFile: boolean): Variables["prefixes"] {
    const needsNone = inFile && this.root.onDict?.settings.env_prefix === undefined;
    return needsNone ? [{ prefix: "", target: this.top }, ...this.prefixes] : this.prefixes;
  }
}

function descend(
  from: Target,
  rest: string,
  inFile: boolean,
  spell: (path: Path, part: string) => string,
): Target | undefined {
  const step = (key: string, part: string) => {
    const target = { path: [...from.path, key], rules: memberRules(from.rules, key) };
    if (rest === part) return target;
    return rest.startsWith(`${part}__`) ? descend(target, rest.slice(part.length + 2), inFile, spell) : undefined;
  };
  const blocks = from.rules.flatMap(({ onDict }) => onDict ?? []);
  // A file may spell a key just as the spec does.
  if (inFile && blocks.some(({ named }) => named.has(rest))) return step(rest, rest);
  for (const block of blocks) {
    for (const [key, part] of spellings(block)) {
      const found = rest.startsWith(part) ? step(key, part) : undefined;
      if (found) return found;
    }
  }
  const [part = ""] = rest.split("__");
  return part !== "" && blocks.some((block) => block.rest) ? step(spell(from.path, part), part) : undefined;
}

const spelt = new WeakMap<Map<string, Field>, [key: string, part: string][]>();

function spellings({ named }: Block): [key: string, part: string][] {
  if (!spelt.has(named))
    spelt.set(
      named,
      [...named.keys()].map((key) => [key, upperSnake(key)]),
    );
  return spelt.get(named) ?? [];
}
