// Some things that stand in a source set nothing: a blank in YAML, and an empty secret.
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { rulesOfRoot } from "../../rules/graph.js";
import { type Rule, settingsOf } from "../../rules/rule.js";
import { holdsSecret, isInSecret, isSecret } from "../../rules/secrets.js";
import { changeScalars } from "../../validate/coerce.js";
import { type File, isWhole, type Source, writtenPath } from "./layer.js";

/** Takes out of the value of a file, or of the overrides, each key that sets nothing and so is absent to its rule. */
export function withoutUnset(root: Rule, value: unknown, file?: File): unknown {
  // To Helm, a blank is `null` and an empty text is a value.
  const isLiteral = settingsOf(root).null === "remove";
  const findsBlanks = file !== undefined && !isLiteral && hasNull(value);
  const findsSecrets = holdsSecret(root) && !file?.options.isData;
  if (!findsBlanks && !findsSecrets) return value;
  // Where nothing needs a value, an empty secret stays as it was written until another layer has one.
  const needsValue = (rule: Rule) =>
    rule.required || rule.absent.length > 0 || (rule.default !== undefined && !isLiteral);
  return changeScalars(rulesOfRoot(root), value, {
    maxDepth: DEFAULT_LIMITS.depth,
    wants: (scalar) => (scalar === "" && findsSecrets) || (scalar === null && findsBlanks),
    replace(scalar, rules, path) {
      const isUnset =
        scalar === ""
          ? rules.some(needsValue) && isInSecret(root, path)
          : !isBlankKept(rules) && !rules.some(takesBlank) && file?.document.isBlank(path);
      return isUnset && path.length > 0 ? undefined : scalar;
    },
  });
}

/** Tells whether a source that `withoutUnset` has left counts only where no other sets its key. */
export function yieldsToOthers(source: Source, rules: readonly Rule[]): boolean {
  const { value, layer } = source;
  if (!isWhole(source)) return false;
  if (value === "") return rules.some(isSecret);
  return (
    value === null &&
    isBlankKept(rules) &&
    !rules.some(takesBlank) &&
    Boolean(layer.file?.document.isBlank(writtenPath(source)))
  );
}

/**
 * A blank that no other layer fills stays `null` where no rule describes it. So it does in a block that refuses `null`
 * throughout, as an imported one does: the program of that schema reads it so.
 */
function isBlankKept(rules: readonly Rule[]): boolean {
  return (
    rules.length === 0 || rules.some(({ nullable, written }) => nullable === false && written.nullable === undefined)
  );
}

/** A rule that names no type, such as most `self` rules, has no say. */
function takesBlank(rule: Rule): boolean {
  return rule.nullable ?? (rule.isTyped && rule.takesNull && rule.onScalar === undefined);
}

function hasNull(value: unknown): boolean {
  if (typeof value !== "object") return false;
  if (Array.isArray(value)) return value.some(hasNull);
  for (const key in value) if (hasNull(value[key as keyof object])) return true;
  return value === null;
}
