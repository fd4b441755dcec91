import { isDict } from "../base/dict.js";
import type { Issue, Severity } from "../base/issue.js";
import { formatPath, type Path } from "../base/path.js";
import { visible } from "../base/text.js";
import type { Finding } from "../rules/constraint.js";
import { describe } from "../rules/describe.js";
import { rulesAt } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret, replaceSecrets, secretDepth, setsSecret, TELLING } from "../rules/secrets.js";
import type { Walk } from "./walk.js";

const LONGEST_PATH = 12;

/** Makes the issue of a finding. This is the one place that decides what a message may show of a value. */
export function wordIssue(
  walk: Walk,
  given: Finding,
  depth: number,
  rule: Rule | undefined,
  severity: Severity,
): Issue {
  let path = pathTo(walk.path, depth, given.at);
  let finding = given;
  let subject = subjectOf(path);
  const root = walk.root as Rule;
  if (holdsSecret(root)) {
    const cut = secretDepth(root, path);
    finding = cut === undefined ? besideSecrets(walk, finding, path) : atSecret(walk, finding);
    if (cut !== undefined && cut < path.length) {
      const part = finding.code === "missing" ? formatPath(path.slice(-1)) : finding.isAboutKey ? "a key" : "a value";
      path = path.slice(0, cut);
      subject = `${part} inside ${subjectOf(path)}`;
    }
  }

  const found = "found" in finding ? describe(finding.found) : finding.foundWords;
  const own = finding.own && (path.length === 0 ? visible(finding.says) : `${subject}: ${visible(finding.says)}`);
  const message = own || `${subject} ${finding.says}${found === undefined ? "" : `, found ${found}`}`;
  const issue: Issue = { code: finding.code, severity, path, message };
  const isDefault = walk.defaulting.length > 0 && finding.code !== "missing" && finding.code !== "spec";
  const hint = rule?.written.hint ?? (isDefault ? "this is the default from the spec" : finding.hint);
  if (hint !== undefined) issue.hint = hint;
  if (finding.code === "format" && finding.isAboutKey) keyIssues.add(issue);
  return issue;
}

/** The `format` issues that are about a key, not its value. */
export const keyIssues = new WeakSet<Issue>();

/** Plain loops are several times as fast here as `slice` and a spread. */
function pathTo(steps: Path, depth: number, further: Path | undefined): Path {
  const path: Path = new Array(further === undefined ? depth : depth + further.length);
  for (let at = 0; at < path.length; at++)
    path[at] = (at < depth ? steps[at] : further?.[at - depth]) as string | number;
  return path;
}

function subjectOf(path: Path): string {
  if (path.length > LONGEST_PATH) return `${formatPath(path.slice(0, 4))}…${formatPath(path.slice(-4))}`;
  return path.length === 0 ? "the value" : formatPath(path);
}

function atSecret(walk: Walk, { code, says, discreet, own, isAboutKey }: Finding): Finding {
  const isSafe = own && ![...secretsOf(walk)].some((secret) => sharesText(says, secret));
  return { code, says: isSafe ? says : (discreet ?? says), own: isSafe ?? false, isAboutKey: isAboutKey ?? false };
}

/** A secret can stray: into a check's message, through an alias, or as a text where its block should be. */
function besideSecrets(walk: Walk, finding: Finding, path: Path): Finding {
  const root = walk.root as Rule;
  if (finding.own) {
    const longestFirst = [...secretsOf(walk)]
      .filter((secret) => finding.says.includes(secret))
      .sort((a, b) => b.length - a.length);
    return { ...finding, says: longestFirst.reduce((says, secret) => says.replaceAll(secret, "***"), finding.says) };
  }
  const { found, ...rest } = finding;
  if (typeof found !== "string" && typeof found !== "number" && typeof found !== "bigint") return finding;
  const where = finding.foundAt === undefined ? path : [...path, finding.foundAt];
  const isCopy = String(found).length >= TELLING && secretsOf(walk).has(String(found));
  if (!isCopy && !setsSecret(root, String(found)) && !rulesAt(root, where).some(holdsSecret)) return finding;
  return { ...rest, hint: undefined, ...(finding.code === "type" && { foundWords: `a ${typeof found}` }) };
}

function sharesText(sentence: string, secret: string): boolean {
  const [text, hidden] = [sentence.toLowerCase(), secret.toLowerCase()];
  const width = Math.min(TELLING, hidden.length);
  for (let at = 0; at + width <= text.length; at++) if (hidden.includes(text.slice(at, at + width))) return true;
  return false;
}

/** Every text and number among the secrets of the value, as it is and as JSON spells it. */
function secretsOf(walk: Walk): Set<string> {
  if (walk.secrets) return walk.secrets;
  const parts = new Set<unknown>();
  replaceSecrets(walk.root as Rule, walk.input, (secret) => parts.add(secret));
  const texts = new Set<string>();
  for (const part of parts) {
    if (Array.isArray(part) || isDict(part)) {
      for (const [key, member] of Object.entries(part)) {
        parts.add(member);
        if (!Array.isArray(part) && key.length >= TELLING) texts.add(key);
      }
    } else if (part !== "" && (typeof part === "string" || typeof part === "number" || typeof part === "bigint")) {
      texts.add(String(part)).add(JSON.stringify(String(part)).slice(1, -1));
    }
  }
  return (walk.secrets = texts);
}
