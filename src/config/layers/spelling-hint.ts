import type { Issue } from "../../base/issue.js";
import { rulesAt } from "../../rules/graph.js";
import { BOOL, TEXT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import { Secrets } from "../../secrets/secrets.js";

/** YAML's two surprises: `2.20` is a number, and since 1.2 `yes` is no boolean. */
export function spellingHint(
  root: Rule,
  { path }: Pick<Issue, "path">,
  value: unknown,
  bare: string | undefined,
  secrets = new Secrets(root),
): string | undefined {
  const rules = rulesAt(root, path);
  if (typeof value === "object" && value !== null) return undefined;
  if (!bare || bare === "null" || bare.length > 40 || rules.some(({ hint }) => hint !== undefined)) return undefined;
  // Where the message itself holds the value back, so does the hint.
  if (
    secrets.depthOf(path) !== undefined ||
    secrets.reveals(bare) ||
    secrets.reveals(String(value)) ||
    rules.some(holdsSecret)
  )
    return undefined;
  const takes = (kind: number) => rules.some(({ types }) => types.some((type) => type.takes & kind));
  if (typeof value !== "string") {
    const sort = typeof value === "number" ? "a number" : value === null ? "null" : "a boolean";
    return rules.some(({ types }) => types.some(({ name }) => name === "str")) && takes(TEXT)
      ? `without quotes, ${bare} is ${sort}: write "${bare}"`
      : undefined;
  }
  const meant = /^(?:y|yes|on)$/i.test(bare) ? true : /^(?:n|no|off)$/i.test(bare) ? false : undefined;
  return meant !== undefined && takes(BOOL)
    ? `write ${meant}: ${bare} is a boolean only in YAML 1.1 (--yaml 1.1)`
    : undefined;
}
