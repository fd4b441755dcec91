import { type Dict, dictOf, isDict, isPlainDict, orderedEntries } from "../base/dict.js";
import { type Path, pathKey, startsWith } from "../base/path.js";
import { copy } from "../rules/deep-values.js";
import { rulesAt, rulesOfRoot } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret, isSecretValue, likelyRules, replaceSecrets, secretDepth, setsSecret } from "../rules/secrets.js";
import { HIDDEN, hidePasswords, passwordOf } from "./hide-passwords.js";

/** A shorter stretch of a secret turns up in any sentence. */
export const MIN_SEARCHED = 4;

/** What a search of the values found. */
interface Collected {
  /** Each secret, and each list, dict and scalar inside one. */
  parts: Set<unknown>;
  /** The spellings of the scalars, the longest first. */
  texts: string[];
  /** The same, with the keys of secret dicts. */
  withKeys: string[];
}

/** Knows what is secret in one configuration. Every output asks it what may be shown. */
export class Secrets {
  /** The paths that no rule calls secret, but that were mounted as secrets or built from one. */
  readonly marked: Readonly<Path>[] = [];
  private readonly markedValues: unknown[] = [];
  private readonly hasSecretRules: boolean;
  private collected: Collected | undefined;

  /**
   * `values` are the checked value, or all its layers; they are searched only when there is something to show. With
   * `isPartial` they are only a part of it, so that any text may be the copy of a secret in another part.
   */
  constructor(
    private readonly root?: Rule,
    private values: readonly unknown[] = [],
    readonly isPartial = false,
  ) {
    this.hasSecretRules = root !== undefined && holdsSecret(root);
  }

  /** Tells whether anything is secret, the passwords of URLs aside. */
  get hasSecrets(): boolean {
    return this.hasSecretRules || this.markedValues.length > 0;
  }

  /** Adds another version of the value, whose secrets are then known too. */
  include(value: unknown): void {
    this.values = [...this.values, value];
    this.collected = undefined;
  }

  /** Adds a secret that no rule knows of, with its path if it has one. */
  mark(value: unknown, path?: Readonly<Path>): void {
    this.markedValues.push(value);
    if (path) this.marked.push(path);
    this.collected = undefined;
  }

  /** How many steps of a path lead to a secret; `undefined` if it meets none. */
  depthOf(path: Readonly<Path>): number | undefined {
    const byRule = this.root && this.hasSecretRules ? secretDepth(this.root, path) : undefined;
    return byRule ?? this.marked.find((one) => startsWith(path, one))?.length;
  }

  /** Tells whether the rule at a path has a secret inside it, so that a scalar there may be a connection string. */
  hasSecretBelow(path: Readonly<Path>): boolean {
    return this.root !== undefined && this.hasSecretRules && rulesAt(this.root, path).some(holdsSecret);
  }

  /** Tells whether a text has a secret in it, is a recognisable part of one, or sets one by its name. */
  reveals(text: string): boolean {
    if (!this.hasSecrets || text.length < MIN_SEARCHED) return false;
    const contains = (secret: string) => secret.length >= MIN_SEARCHED && text.includes(secret);
    const isPartOf = (secret: string) =>
      text.length < 2 * MIN_SEARCHED ? secret.endsWith(text) : secret.includes(text);
    if (this.texts().some((secret) => contains(secret) || isPartOf(secret))) return true;
    return this.root !== undefined && setsSecret(this.root, text);
  }

  /** Every spelling of every secret, however short. `withKeys` adds the keys inside a secret. */
  texts(withKeys = false): readonly string[] {
    return this.hasSecrets ? this.collect()[withKeys ? "withKeys" : "texts"] : [];
  }

  /** A sentence or line with `***` for each secret, and for the password of each URL. */
  hide(text: string): string {
    return hidePasswords(this.hasSecrets ? hideLong(text, this.texts()) : text);
  }

  /** As `hide`, for a sentence that names paths: the keys inside a secret are secret too. */
  hideWithKeys(text: string): string {
    return hidePasswords(hideLong(text, this.texts(true)));
  }

  /** A copy of the value at a path, with `***` for its secrets, for copies of them, and for the passwords of URLs. */
  redact(value: unknown, at: Readonly<Path> = []): unknown {
    if (value !== undefined && this.depthOf(at) !== undefined) return HIDDEN;
    const parts = this.hasSecrets ? this.collect().parts : undefined;
    const marked = new Set(this.marked.map((path) => pathKey(path)));
    const open = new Set<unknown>();

    const visit = (part: unknown, given: Rule[], path: Readonly<Path>): unknown => {
      if (part === undefined) return part;
      const rules = given.some(holdsSecret) ? given : [];
      if (isSecretValue(rules, part) || (marked.size > 0 && marked.has(pathKey(path)))) return HIDDEN;
      // A YAML alias copies a secret to a place that no rule protects.
      if (parts?.has(part) && isRecognisable(part)) return HIDDEN;
      if (typeof part === "string") return hidePasswords(hideLong(part, this.texts()), true);
      if (part instanceof URL && part.password !== "") return hidePasswords(part.href, true);
      // What a class made, such as a logger among the overrides, is looked into only where the spec describes it.
      const isOpened = Array.isArray(part) || (rules.length > 0 ? isDict(part) : isPlainDict(part));
      if (!isOpened) return copy(part);
      if (open.has(part)) return HIDDEN;
      open.add(part);
      const member = (item: unknown, step: string | number) => visit(item, likelyRules(rules, step), [...path, step]);
      const result = Array.isArray(part) ? part.map(member) : this.shownDict(part as Dict, path, member);
      open.delete(part);
      return result;
    };
    return visit(value, this.root && this.hasSecretRules ? at.reduce(likelyRules, rulesOfRoot(this.root)) : [], at);
  }

  /** Keys that are alike once their secrets are hidden get a number, so that no entry is lost. */
  private shownDict(dict: Dict, path: Readonly<Path>, member: (item: unknown, key: string) => unknown): Dict {
    const counts = new Map<string, number>();
    const freeName = (hidden: string): string => {
      const count = (counts.get(hidden) ?? 0) + 1;
      counts.set(hidden, count);
      const name = count === 1 ? hidden : `${hidden} (${count})`;
      return Object.hasOwn(dict, name) ? freeName(hidden) : name;
    };
    const entries = orderedEntries(dict).map(([key, item]) => {
      const shown = this.shownKey(key, path);
      return [shown === key ? key : freeName(shown), member(item, key)] as const;
    });
    return dictOf(entries);
  }

  /** A secret can be the key of a map. A key that the spec names is none, whatever it is spelt like. */
  private shownKey(key: string, path: Readonly<Path>): string {
    const hidden = hideLong(key, this.texts());
    const isNamed = () => this.root && rulesAt(this.root, path).some(({ onDict }) => onDict?.named.has(key));
    return hidePasswords(hidden === key || isNamed() ? key : hidden, true);
  }

  private collect(): Collected {
    if (this.collected) return this.collected;
    const parts = new Set<unknown>(this.markedValues);
    const keys: string[] = [];
    try {
      const { root } = this;
      if (root)
        for (const value of this.values) replaceSecrets(root, value, (secret) => parts.add(secret), likelyRules);
      for (const part of parts) {
        if (isDict(part)) keys.push(...Object.keys(part).filter(({ length }) => length >= MIN_SEARCHED));
        if (isDict(part) || Array.isArray(part)) for (const member of Object.values(part)) parts.add(member);
      }
    } catch {
      // The walk reports a value that throws when it is read.
    }
    const texts = longestFirst([...parts].flatMap(spellingsOf));
    return (this.collected = { parts, texts, withKeys: longestFirst([...texts, ...keys.flatMap(spellingsOf)]) });
  }
}

/** For where nothing is secret but the passwords of URLs. */
export const NO_SECRETS = new Secrets();

/** A scalar as it is, as JSON and a URL spell it, and the stretches of it that are secrets by themselves. */
function spellingsOf(part: unknown): string[] {
  if (typeof part === "number" || typeof part === "bigint") return [String(part)];
  if (typeof part !== "string") return [];
  const stretches = [...part.split("\n").map((line) => line.trim()), passwordOf(part) ?? ""];
  const inJson = JSON.stringify(part).slice(1, -1);
  // Half of a surrogate pair would throw.
  const inUrl = part.replace(/[ -~]+/g, encodeURIComponent);
  return [part, inJson, inUrl, ...stretches.filter(({ length }) => length >= MIN_SEARCHED)];
}

function longestFirst(texts: readonly string[]): string[] {
  return [...new Set(texts)].filter(Boolean).sort((a, b) => b.length - a.length);
}

/** Tells whether a value that equals a secret is unlikely to do so by chance. */
function isRecognisable(part: unknown): boolean {
  if (typeof part === "object") return part !== null;
  return typeof part !== "boolean" && String(part).length >= MIN_SEARCHED;
}

function hideLong(text: string, secrets: readonly string[]): string {
  const long = secrets.filter(({ length }) => length >= MIN_SEARCHED);
  return long.reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text);
}
