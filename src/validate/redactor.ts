import { isDict } from "../base/dict.js";
import { type Finding, textOf } from "../base/finding.js";
import { hidePasswords } from "../base/hide-passwords.js";
import { formatPath, type Path, startsWith } from "../base/path.js";
import { rulesAt } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret, replaceSecrets, secretDepth, setsSecret, TELLING } from "../rules/secrets.js";

/** A finding that is fit to show. If its path was cut at a secret, `inside` names what in the secret is meant. */
export type Redacted = Finding & { inside?: string };

/** Secrets that the rules do not know of, such as a value that was built from one. */
export interface MoreSecrets {
  paths?: readonly Readonly<Path>[] | undefined;
  texts?: Iterable<string> | undefined;
}

/** A line of a key or token that was wrapped, and so was read as a key of its own. */
const LOOKS_RANDOM = /^(?=.*[a-z])(?=.*[A-Z])(?=.*[\d+/])[A-Za-z\d+/]{16,}=*$|^[\da-f]{24,}$/;

/** The one place that decides what an output may show of a value. */
export class Redactor {
  readonly hasSecrets: boolean;
  private found: { secrets: string[]; withKeys: string[] } | undefined;

  /** `values` are the checked value, or its layers; they are searched only when there is something to report. */
  constructor(
    private readonly root?: Rule,
    private readonly values: readonly unknown[] = [],
    private readonly more?: MoreSecrets,
  ) {
    this.hasSecrets = (root !== undefined && holdsSecret(root)) || more !== undefined;
  }

  /** How many steps of a path lead to a secret; `undefined` if it meets none. */
  depthOf(path: Readonly<Path>): number | undefined {
    if (!this.hasSecrets) return undefined;
    return (
      (this.root && secretDepth(this.root, path)) ?? this.more?.paths?.find((one) => startsWith(path, one))?.length
    );
  }

  /** Tells whether a text has a secret in it, is a telling part of one, or sets one by its name. */
  reveals(text: string): boolean {
    if (!this.hasSecrets || text.length < TELLING) return false;
    const overlaps = (secret: string) =>
      (secret.length >= TELLING && text.includes(secret)) ||
      (text.length < 2 * TELLING ? secret.endsWith(text) : secret.includes(text));
    return this.search().secrets.some(overlaps) || (this.root !== undefined && setsSecret(this.root, text));
  }

  /** A sentence or line with `***` for each secret, and for the password of each URL. */
  hide(text: string): string {
    const secrets = this.hasSecrets ? this.search().secrets.filter(({ length }) => length >= TELLING) : [];
    return hideAll(text, secrets);
  }

  /** As `hide`, for a sentence that names paths: the keys inside a secret are secret too. */
  hideWithKeys(text: string): string {
    const secrets = this.hasSecrets ? this.search().withKeys.filter(({ length }) => length >= TELLING) : [];
    return hideAll(text, secrets);
  }

  redact(finding: Finding): Redacted {
    const { path = [], found, cause } = finding;
    const isForeign = finding.isForeign || cause !== undefined;
    if (!this.hasSecrets && !isForeign && !hasPassword(found) && !path.some(hasPassword)) return finding;
    const depth = this.depthOf(path);
    const shown = path.slice(0, depth).map(withoutPassword) as Path;
    if (depth !== undefined) return this.atSecret(finding, shown, path.slice(depth));
    // A user's function may quote any part of a value, the keys of a secret dict too.
    const quotable = isForeign ? this.search().withKeys : [];
    const result = { ...finding, path: shown, found: withoutPassword(found), cause: cause && hideAll(cause, quotable) };
    const { condition } = finding;
    if (condition && this.search().secrets.some((secret) => condition.includes(secret))) result.condition = undefined;
    if (finding.isForeign) return { ...result, message: hideAll(textOf(finding.message), quotable) };
    return this.hasSecrets ? this.besideSecrets(result, found) : result;
  }

  private atSecret(finding: Finding & { rule?: Rule; isDefault?: boolean }, path: Path, cut: Path): Redacted {
    const { code, severity, redacted, isAboutKey, isSentence, rule } = finding;
    const message = textOf(finding.message);
    const isForeign = finding.isForeign && !this.search().withKeys.some((secret) => sharesText(message, secret));
    const inside = code === "missing" ? formatPath(cut.slice(-1)) : isAboutKey ? "a key" : "a value";
    // A hint that is worked out from the value could give it away; a fixed one cannot.
    const isFixed = isSentence || finding.isDefault || code === "duplicate" || code === "precision";
    const hint = rule?.hint ?? (isFixed ? finding.hint : undefined);
    const words = { message: isForeign ? hidePasswords(message) : (redacted ?? message), isForeign, isSentence, hint };
    return { code, severity, path, ...words, ...(cut.length > 0 && { inside }) };
  }

  /** A secret can stray: through an alias, into a key, or as a text where its block should be. */
  private besideSecrets(finding: Finding & { path: Path; rule?: Rule }, found: unknown): Finding {
    const { code, path, foundAt } = finding;
    const key = path.at(-1);
    const isStray = finding.isAboutKey && code !== "deprecated" && code !== "conflict" && typeof key === "string";
    if (isStray && !key.endsWith("***") && (this.reveals(key) || LOOKS_RANDOM.test(key))) {
      const hint = "its name is held back, since it may be a part of a secret that ran over a line";
      return { ...finding, path: [...path.slice(0, -1), "***"], hint };
    }
    if (typeof found !== "string" && typeof found !== "number" && typeof found !== "bigint") return finding;
    const rules = this.root ? rulesAt(this.root, foundAt === undefined ? path : [...path, foundAt]) : [];
    if (!this.reveals(String(found)) && !rules.some(holdsSecret)) return finding;
    const foundWords = code === "type" ? `a ${typeof found}` : undefined;
    return { ...finding, found: undefined, foundWords, cause: undefined, hint: finding.rule?.hint };
  }

  private search(): { secrets: string[]; withKeys: string[] } {
    if (this.found) return this.found;
    const parts = new Set<unknown>(this.more?.texts);
    const keys: string[] = [];
    try {
      for (const value of this.root ? this.values : [])
        replaceSecrets(this.root as Rule, value, (one) => parts.add(one));
      for (const part of parts) {
        if (isDict(part)) keys.push(...Object.keys(part).filter(({ length }) => length >= TELLING));
        if (isDict(part) || Array.isArray(part)) for (const member of Object.values(part)) parts.add(member);
      }
    } catch {
      // The walk reports a value that throws when it is read.
    }
    return (this.found = { secrets: spellingsOf([...parts]), withKeys: spellingsOf([...parts, ...keys]) });
  }
}

/** The texts and numbers among some values, as they are and as JSON spells them, the longest first. */
function spellingsOf(values: readonly unknown[]): string[] {
  const texts = values.flatMap((one) =>
    /^(?:string|number|bigint)$/.test(typeof one) ? [String(one), JSON.stringify(String(one)).slice(1, -1)] : [],
  );
  return [...new Set(texts)].filter(Boolean).sort((a, b) => b.length - a.length);
}

function hideAll(text: string, secrets: readonly string[]): string {
  return hidePasswords(secrets.reduce((rest, secret) => rest.replaceAll(secret, "***"), text));
}

function withoutPassword(value: unknown): unknown {
  return typeof value === "string" ? hidePasswords(value, true) : value;
}

function hasPassword(value: unknown): boolean {
  return typeof value === "string" && hidePasswords(value, true) !== value;
}

function sharesText(sentence: string, secret: string): boolean {
  const [text, hidden] = [sentence.toLowerCase(), secret.toLowerCase()];
  const width = Math.min(TELLING, hidden.length);
  for (let at = 0; at + width <= text.length; at++) if (hidden.includes(text.slice(at, at + width))) return true;
  return false;
}
