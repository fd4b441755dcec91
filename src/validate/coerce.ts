import { copyDict, type Dict, isDict, setOwn } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import type { Path } from "../base/path.js";
import { candidatesOf } from "../rules/alternatives.js";
import { memberRules, sameValueRules } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { losesDigits, readText, ROUNDED } from "./read-text.js";

/** A change to some of the scalars in a value. */
export interface ScalarChange {
  maxDepth: number;
  /** A quick test, which spares the others the search for their rules. */
  wants(scalar: unknown): boolean;
  /** `undefined` removes a key. The path starts at the value. */
  replace(scalar: unknown, rules: Rule[], path: Readonly<Path>): unknown;
}

/** Reads the texts in a value by their rules' types, as for a `.env` file. It shares what it does not change. */
export function coerce(root: Rule, value: unknown, maxDepth: number, report: (finding: Finding) => void): unknown {
  return changeScalars(sameValueRules([root]), value, {
    maxDepth,
    wants: (scalar) => typeof scalar === "string",
    replace(text, rules, path) {
      const read = readText(rules, text as string);
      if (losesDigits(text as string, read)) report({ ...ROUNDED, path: [...path] });
      return read;
    },
  });
}

/** Copies a value with the scalars changed that lie in the blocks of these rules, and shares the rest. */
export function changeScalars(top: Rule[], value: unknown, { maxDepth, wants, replace }: ScalarChange): unknown {
  const path: Path = [];
  const done = new Map<object, { rules: Rule[]; result: unknown }>();

  const visit = (rules: Rule[], part: unknown): unknown => {
    const isList = Array.isArray(part);
    if (!isList && !isDict(part)) return wants(part) ? replace(part, rules, path) : part;
    if (rules.length === 0 || path.length >= maxDepth) return part;
    // A part that is shared is read once; one that contains itself is left for the walk to report.
    const earlier = done.get(part);
    if (earlier?.rules.every((rule, index) => rule === rules[index])) return earlier.result;
    const outcome = { rules, result: part };
    done.set(part, outcome);

    const meant = meantRules(rules, part);
    const itemRules = isList ? memberRules(meant, 0) : undefined;
    for (const [key, member] of Object.entries(part)) {
      if ((typeof member !== "object" || member === null) && !wants(member)) continue;
      path.push(isList ? Number(key) : key);
      const read = visit(itemRules ?? memberRules(meant, key), member);
      path.pop();
      if (Object.is(read, member) || (isList && read === undefined)) continue;
      if (outcome.result === part) outcome.result = isList ? part.slice() : copyDict(part);
      if (read === undefined) delete (outcome.result as Dict)[key];
      else setOwn(outcome.result as Dict, key, read);
    }
    return outcome.result;
  };
  return visit(top, value);
}

/** Leaves out the alternatives that a tag key rules out, since they may read the other keys in another way. */
function meantRules(rules: Rule[], value: unknown): Rule[] {
  const ruledOut = rules.flatMap((rule) => {
    const candidates = rule.alternatives ? candidatesOf(rule, value) : [];
    return candidates.length === 0 ? [] : (rule.alternatives ?? []).filter((one) => !candidates.includes(one));
  });
  return ruledOut.length === 0 ? rules : rules.filter((rule) => !ruledOut.includes(rule));
}
