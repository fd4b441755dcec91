import { type Dict, dictOf, getOwn, isDict, orderedEntries, orderedKeys } from "../../base/dict.js";
import { copy } from "../../rules/copy.js";
import { hideSecrets, secretByName, secretsIn } from "./looks-secret.js";
import type { Remarks } from "./remarks.js";

/** Knows which values of some samples look like secrets, so that none gets into a spec. */
export class SampleSecrets {
  private readonly keys = new WeakMap<object, Set<string | number>>();
  private readonly tests = new Map<string, (value: unknown) => boolean>();
  private readonly seen = new Set<object>();
  /** The secrets that can be recognised in another text. A plain word, such as `postgres`, cannot. */
  private readonly texts = new Set<string>();

  constructor(
    samples: readonly unknown[],
    private readonly remarks: Remarks,
  ) {
    const todo = samples.map((value) => ({ value, key: "", parent: "" }));
    for (let next = todo.pop(); next; next = todo.pop()) {
      const { value: owner, key, parent } = next;
      if ((!Array.isArray(owner) && !isDict(owner)) || this.seen.has(owner)) continue;
      this.seen.add(owner);
      for (const [step, value] of Array.isArray(owner) ? owner.entries() : orderedEntries(owner)) {
        // An item goes by the name of its list.
        const names = typeof step === "number" ? { key, parent } : { key: nameOf(owner as Dict, step), parent: key };
        if (typeof value === "object" && value !== null)
          todo.push({ value, ...(step === "data" ? { key, parent } : names) });
        else this.judge(owner, step, value, this.testOf(names.key, names.parent));
      }
    }
  }

  /** Tells whether the value under a key or index is a secret. */
  has(owner: object, key: string | number): boolean {
    return this.keys.get(owner)?.has(key) ?? false;
  }

  /** Tells whether a value repeats a secret that stands elsewhere. */
  isCopy(value: unknown): boolean {
    return typeof value === "string" && this.copiesIn(value).length > 0;
  }

  /** A copy of the value under a key, less the secrets in it; `undefined` if nothing of it may stand in a spec. */
  publicValue(owner: object, key: string | number): unknown {
    const value = getOwn(owner, key);
    if (Array.isArray(value)) {
      const items = value.map((_, index) => this.publicValue(value, index));
      return items.includes(undefined) ? undefined : items;
    }
    if (isDict(value)) {
      const entries = orderedKeys(value).map((name) => [name, this.publicValue(value, name)] as const);
      return dictOf(entries.filter(([, member]) => member !== undefined));
    }
    if (value === "" || value === null) return value;
    const isHidden = this.has(owner, key) || this.isCopy(value) || this.remarks.get(owner, key)?.isUnresolved;
    return isHidden || (typeof value === "number" && !Number.isFinite(value)) ? undefined : copy(value);
  }

  /** A comment without the secrets in it. `own` are those of its key, which may be plain words. */
  redact(comment: string, own: readonly unknown[] = []): string {
    const words = new Set(own.map(String).filter((text) => !/^(?:pass(?:word)?|secret|token|key|null)$/i.test(text)));
    const rest = this.copiesIn(comment)
      .sort((a, b) => b.length - a.length)
      .reduce((text, secret) => text.replaceAll(secret, "***"), comment);
    return hideSecrets(rest).replace(/\w+/g, (word) => (words.has(word) ? "***" : word));
  }

  private copiesIn(text: string): string[] {
    return [...this.texts].filter((secret) => text.includes(secret));
  }

  private judge(owner: object, key: string | number, value: unknown, isNamed: (value: unknown) => boolean): void {
    const byName = isNamed(value === undefined ? null : value) || this.remarks.get(owner, key)?.isSecret;
    const found = typeof value === "string" ? [...(byName ? [value] : []), ...secretsIn(value)] : [];
    if (!byName && found.length === 0) return;
    this.keys.set(owner, (this.keys.get(owner) ?? new Set<string | number>()).add(key));
    for (const text of found) if (text.length >= 6 && !/^[A-Z]?[a-z]{1,11}$/.test(text)) this.texts.add(text);
  }

  private testOf(key: string, parent: string): (value: unknown) => boolean {
    const both = `${parent}\0${key}`;
    if (!this.tests.has(both)) this.tests.set(both, secretByName(key, parent));
    return this.tests.get(both) as (value: unknown) => boolean;
  }
}

/** In `{ name: DB_PASSWORD, value: … }`, the value goes by the name beside it. */
function nameOf(dict: Dict, key: string): string {
  const name = key === "value" ? (getOwn(dict, "name") ?? getOwn(dict, "key")) : undefined;
  return typeof name === "string" ? name : key;
}
