import { type Dict, dictOf, getOwn, isDict, orderedEntries, orderedKeys } from "../../base/dict.js";
import { copy } from "../../rules/deep-values.js";
import { HIDDEN } from "../../secrets/hide-passwords.js";
import type { Remarks } from "../remarks.js";
import { hideSecrets, isValueOf, namesReference, secretsIn, secretTest } from "./looks-secret.js";

/** A part of a sample, with the names by which it is rated. */
interface Visit {
  value: unknown;
  key: string;
  parent: string;
  /** What is known of it, or of a block around it. */
  isSecret?: boolean | undefined;
}

/** Knows which values of some samples look like secrets, so that none gets into a spec. */
export class SampleSecrets {
  /** Some value of the samples is a secret. */
  hasAny = false;
  private readonly keys = new WeakMap<object, Set<string | number>>();
  private readonly tests = new Map<string, (value: unknown) => boolean>();
  private readonly seen = new Set<object>();
  /** The secrets that can be recognised in another text. A plain word, such as `postgres`, cannot. */
  private readonly texts = new Set<string>();

  constructor(
    samples: readonly unknown[],
    private readonly remarks: Remarks,
  ) {
    const todo: Visit[] = samples.map((value) => ({ value, key: "", parent: "" }));
    for (let next = todo.pop(); next; next = todo.pop()) {
      const owner = next.value;
      if ((!Array.isArray(owner) && !isDict(owner)) || this.seen.has(owner)) continue;
      this.seen.add(owner);
      // The words of a command tell only together which of them is a password.
      const isCommand = Array.isArray(owner) && owner.every((item) => typeof item === "string");
      const inCommand = isCommand ? secretsIn(owner.join(" ")) : [];
      for (const [step, value] of Array.isArray(owner) ? owner.entries() : orderedEntries(owner)) {
        const isSecret =
          remarks.get(owner, step)?.isSecret ??
          next.isSecret ??
          (inCommand.some((text) => String(value).endsWith(text)) || undefined);
        const member = { ...namesOf(next, step), value, isSecret };
        if (typeof value === "object" && value !== null) todo.push(member);
        else this.check(owner, step, member);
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
    const { isTagged, isUnresolved, isSecret } = this.remarks.get(owner, key) ?? {};
    if (isTagged || isUnresolved) return undefined;
    if (Array.isArray(value)) {
      const items = value.map((_, index) => this.publicValue(value, index));
      return items.includes(undefined) ? undefined : items;
    }
    if (isDict(value)) {
      const entries = orderedKeys(value).map((name) => [name, this.publicValue(value, name)] as const);
      return dictOf(entries.filter(([, member]) => member !== undefined));
    }
    if (value === "" || value === null) return value;
    const isHidden = this.has(owner, key) || (isSecret !== false && this.isCopy(value));
    return isHidden || (typeof value === "number" && !Number.isFinite(value)) ? undefined : copy(value);
  }

  /** A comment without the secrets in it. `own` are those of its key, which may be plain words. */
  redact(comment: string, own: readonly unknown[] = []): string {
    const words = new Set(own.map(String).filter((text) => !/^(?:pass(?:word)?|secret|token|key|null)$/i.test(text)));
    const rest = this.copiesIn(comment)
      .sort((a, b) => b.length - a.length)
      .reduce((text, secret) => text.replaceAll(secret, HIDDEN), comment);
    return hideSecrets(rest).replace(/\w+/g, (word) => (words.has(word) ? HIDDEN : word));
  }

  private copiesIn(text: string): string[] {
    return [...this.texts].filter((secret) => text.includes(secret));
  }

  private check(owner: object, step: string | number, { value = null, key, parent, isSecret }: Visit): void {
    if (isSecret === false) return;
    const isWhole = isSecret ?? this.testOf(key, parent)(value);
    const texts = typeof value === "string" ? secretsIn(value) : [];
    if (!isWhole && texts.length === 0) return;
    this.hasAny = true;
    const steps = this.keys.get(owner) ?? new Set<string | number>();
    this.keys.set(owner, steps.add(step));

    // The argument of a tag is the secret's name.
    if (this.remarks.get(owner, step)?.isTagged) return;
    if (isWhole && typeof value === "string") texts.push(value);
    for (const text of texts) {
      const isPlainWord = /^[A-Z]?[a-z]{1,11}$/.test(text);
      if (text.length >= 6 && !isPlainWord) this.texts.add(text);
    }
  }

  private testOf(key: string, parent: string): (value: unknown) => boolean {
    const both = `${parent}\0${key}`;
    if (!this.tests.has(both)) this.tests.set(both, secretTest(key, parent));
    return this.tests.get(both) as (value: unknown) => boolean;
  }
}

/** The names by which a member of a dict or list is rated. */
function namesOf({ value: owner, key, parent }: Visit, step: string | number): { key: string; parent: string } {
  // In the arguments of a command, a value goes by the flag before it.
  const flag = typeof step === "number" && getOwn(owner as object, step - 1);
  if (typeof flag === "string" && /^--[\w-]+$/.test(flag) && isValueOf(flag, String(getOwn(owner as object, step))))
    return { key: flag, parent: key };
  // An item goes by the name of its list, and the `data` of a Kubernetes Secret by that of its block.
  if (typeof step === "number" || (step === "data" && isDict((owner as Dict).data))) return { key, parent };
  // In `{ name: DB_PASSWORD, value: … }`, the value goes by the name beside it.
  const name = step === "value" ? (getOwn(owner as Dict, "name") ?? getOwn(owner as Dict, "key")) : undefined;
  if (typeof name === "string") return { key: name, parent: key };
  // In `apiKey: { value: … }`, it goes by the name of its block.
  if (step === "value" || step === "secure") return { key, parent };
  // In `{ name: db-login, key: password }`, the two point into a Kubernetes Secret.
  const isPointer = step === "key" && /secret$/i.test(key) && Object.hasOwn(owner as Dict, "name");
  if (isPointer) return { key: step, parent: "" };
  return { key: step, parent: namesReference(parent) ? parent : key };
}
