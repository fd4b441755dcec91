import { getOwn, isDict } from "../../base/dict.js";
import { equal } from "../../rules/equal.js";
import type { Rule } from "../../rules/rule.js";
import { ALL, type Value, valueOf } from "./forms.js";
import { isItem, ITEM, type KeyPath, type KeyStep, NAME } from "./key-path.js";
import { earlierNamesOf, listsValues } from "./limits.js";
import { dictForms, fieldsOf, type Member, memberAt } from "./members.js";

/** The value of a whole file. */
export function topOf(root: Rule): Value {
  return valueOf([[root]], [], ALL);
}

/** The member of a value under a key, one of its earlier names, an index or a wildcard. */
export function memberOf(parent: Value, step: KeyStep): Member | undefined {
  // A path has an end, so that it may lead through a recursive spec any number of times.
  const at = (named: KeyStep, shown: KeyStep) => memberAt(parent, named, shown, ALL);
  if (isItem(step)) return at(ITEM, step);
  const named = at(step, step);
  if (named || typeof step !== "string") return named;
  const fields = dictForms(parent).flatMap((form) => [...fieldsOf(form)]);
  const [renamed] = fields.find(([, rules]) => rules.some((rule) => earlierNamesOf(rule).includes(step))) ?? [];
  return at(renamed ?? NAME, renamed ?? step);
}

/** The value at a path. With the `content` of the file, its tags choose among the forms on the way. */
export function valueAt(root: Rule, path: KeyPath, content?: unknown): Value | undefined {
  let value: Value | undefined = topOf(root);
  for (const step of path) {
    value = value && (memberOf(narrowed(value, content, step), step) ?? memberOf(value, step))?.value;
    content = typeof content === "object" && content && typeof step !== "object" ? getOwn(content, step) : undefined;
  }
  return value;
}

function narrowed(value: Value, content: unknown, except: KeyStep): Value {
  if (!isDict(content)) return value;
  const forms = dictForms(value).filter((form) =>
    [...fieldsOf(form)].every(([key, rules]) => {
      const given = key === except ? undefined : getOwn(content, key);
      return (
        given === undefined ||
        rules.every((rule) => !listsValues(rule) || rule.values?.some((one) => equal(one, given)))
      );
    }),
  );
  return { ...value, forms };
}
