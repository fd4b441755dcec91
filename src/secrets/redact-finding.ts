import { type Finding, textOf } from "../base/finding.js";
import { formatPath, type Path } from "../base/path.js";
import type { Rule } from "../rules/rule.js";
import { HIDDEN, hidePasswords } from "./hide-passwords.js";
import { MIN_SEARCHED, type Secrets } from "./secrets.js";

/** A finding that is fit to show. If its path was cut at a secret, `inside` names what in the secret is meant. */
export type RedactedFinding = Finding & { inside?: string };

/** The findings of a walk say more of themselves. */
type RuleFinding = Finding & { rule?: Rule | undefined; isDefault?: boolean };

/** A line of a key or token that was wrapped, and so was read as a key of its own. */
const LOOKS_RANDOM = /^(?=.*[a-z])(?=.*[A-Z])(?=.*[\d+/])[A-Za-z\d+/]{16,}=*$|^[\da-f]{24,}$/;

/** Takes out of a finding all that could give a secret away. */
export function redactFinding(finding: Finding, secrets: Secrets): RedactedFinding {
  const { path = [], found, cause, condition } = finding;
  const isForeign = finding.isForeign || cause !== undefined;
  if (!secrets.hasSecrets && !isForeign && !hasPassword(found) && !path.some(hasPassword)) return finding;
  const depth = secrets.depthOf(path);
  const shown = path.slice(0, depth).map(withoutPassword);
  if (depth !== undefined) return atSecret(finding, shown, path.slice(depth), secrets);

  // A user's function may quote any part of a value, the keys of a secret dict too.
  const hideAll = (text: string) =>
    hidePasswords(secrets.texts(true).reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text));
  const result = { ...finding, path: shown, found: withoutPassword(found), cause: cause && hideAll(cause) };
  if (condition && secrets.texts().some((secret) => condition.includes(secret))) result.condition = undefined;
  if (secrets.isPartial && secrets.hasSecrets) return withoutQuotes(besideSecrets(result, found, secrets));
  if (finding.isForeign) return { ...result, message: hideAll(textOf(finding.message)) };
  return secrets.hasSecrets ? besideSecrets(result, found, secrets) : result;
}

function atSecret(finding: RuleFinding, path: Path, cut: Path, secrets: Secrets): RedactedFinding {
  const { code, severity, redacted, isAboutKey, isSentence, rule } = finding;
  const text = textOf(finding.message);
  const isForeign = finding.isForeign && !secrets.texts(true).some((secret) => sharesText(text, secret));
  const message = isForeign ? hidePasswords(text) : (redacted ?? text);
  const inside = code === "missing" ? formatPath(cut.slice(-1)) : isAboutKey ? "a key" : "a value";
  // A hint that is worked out from the value could give it away; a fixed one cannot.
  const isFixed = isSentence || finding.isDefault || code === "duplicate" || code === "precision";
  const hint = rule?.hint ?? (isFixed || finding.found === null ? finding.hint : undefined);
  return { code, severity, path, message, isForeign, isSentence, hint, ...(cut.length > 0 && { inside }) };
}

/** A secret can stray: through an alias, into a key, or as a text where its block should be. */
function besideSecrets(finding: RuleFinding & { path: Path }, found: unknown, secrets: Secrets): Finding {
  const { code, path, foundAt } = finding;
  const key = path.at(-1);
  const isStray = finding.isAboutKey && code !== "deprecated" && code !== "conflict" && typeof key === "string";
  if (isStray && !key.endsWith(HIDDEN) && (secrets.reveals(key) || LOOKS_RANDOM.test(key))) {
    const hint = "its name is held back, since it may be a part of a secret that ran over a line";
    return { ...finding, path: [...path.slice(0, -1), HIDDEN], hint };
  }
  if (typeof found !== "string" && typeof found !== "number" && typeof found !== "bigint") return finding;
  const pathOfFound = foundAt === undefined ? path : [...path, foundAt];
  if (!secrets.reveals(String(found)) && !secrets.hasSecretBelow(pathOfFound)) return finding;
  const foundWords = code === "type" ? `a ${typeof found}` : undefined;
  return { ...finding, found: undefined, foundWords, cause: undefined, hint: finding.rule?.hint };
}

/** Where not all secrets are known, no text of the data can be shown to be none. */
function withoutQuotes(finding: Finding): Finding {
  const { code, found, cause, hint, redacted, message } = finding;
  if (code === "check") return { ...finding, message: redacted ?? message, isForeign: false, cause: undefined };
  const isText = typeof found === "string" || typeof found === "number" || typeof found === "bigint";
  if (!isText || String(found).length < MIN_SEARCHED) return finding;
  const unlessQuoting = (text: string | undefined) => (text && sharesText(text, String(found)) ? undefined : text);
  const foundWords = code === "type" ? `a ${typeof found}` : undefined;
  const ownHint = () => unlessQuoting(textOf(hint));
  return { ...finding, found: undefined, foundWords, cause: unlessQuoting(cause), hint: ownHint };
}

function withoutPassword<Value>(value: Value): Value | string {
  return typeof value === "string" ? hidePasswords(value, true) : value;
}

function hasPassword(value: unknown): boolean {
  return typeof value === "string" && hidePasswords(value, true) !== value;
}

function sharesText(sentence: string, secret: string): boolean {
  const text = sentence.toLowerCase();
  const hidden = secret.toLowerCase();
  const width = Math.min(MIN_SEARCHED, hidden.length);
  for (let at = 0; at + width <= text.length; at++) if (hidden.includes(text.slice(at, at + width))) return true;
  return false;
}
