import type { Finding } from "../base/finding.js";
import { oncePer } from "../base/remembering.js";
import { joinWords } from "../base/text.js";
import { ANY, BOOL, kindOf, LIST, NUMBER, TEXT } from "./kind.js";
import type { Rule } from "./rule.js";
import { accepts } from "./types/value-type.js";

/** Words what a rule's types accept: `an integer or null`. */
export const nounOf = oncePer((rule: Rule): string => {
  const words =
    rule.types.length > 0
      ? rule.types.flatMap((type) => (type.noun.includes(",") ? type.noun : type.noun.split(" or ")))
      : (rule.alternatives?.map((one) => nounOf(one)) ?? ["any value"]);
  return joinWords([...new Set([...words, ...(rule.nullable ? ["null"] : [])])], "or");
});

/** What is said of a value that is not of a rule's types, and of a missing one. */
export const typeWordsOf = oncePer((rule: Rule) => {
  const noun = nounOf(rule);
  return { demand: `be ${noun}`, message: `must be ${noun}`, expected: `expected ${noun}` };
});

/** The finding for a value that none of a rule's types accepts. */
export function wrongType(rule: Rule, value: unknown): Finding {
  if (value === null && rule.takesNull) return { code: "type", message: "must not be null" };
  const { demand, message } = typeWordsOf(rule);
  if (value === undefined) return { code: "type", message, demand, foundWords: "undefined" };
  const hint = value === null ? nullHint(rule) : () => hintFor(rule, value);
  return { code: "type", message, demand, found: value, hint };
}

function nullHint(rule: Rule): string | undefined {
  if (rule.nullable === false) return undefined;
  const allow = 'to allow null, give the rule "nullable": true';
  return rule.default === undefined || rule.required ? allow : `to get the default, leave the key out; ${allow}`;
}

function hintFor({ types, kinds, items }: Rule, value: unknown): string | undefined {
  const own = types.map((type) => type.hint?.(value)).find(Boolean);
  if (own !== undefined) return own;
  const kind = kindOf(value);
  if (kind === TEXT && /^(?:-?\d+(?:\.\d+)?|true|false)$/.test(value as string)) {
    const meant: unknown = value === "true" || (value === "false" ? false : Number(value));
    const fits = types.some((type) => !type.isExternal && accepts(type, meant));
    return fits ? "it is text: write it without quotes" : undefined;
  }
  if (kind & (NUMBER | BOOL) && types.some(({ name }) => name === "str")) return "write it in quotes";
  const isItem = kind & (TEXT | NUMBER) && kinds === LIST && ((items?.kinds ?? ANY) & kind) !== 0;
  return isItem ? "for a single item, put it in [ ]" : undefined;
}
