// `import` often gives a dict both its keys and an `any_of` that asks for one of them. Such alternatives only look, so
// one expression can stand for all the attempts. As with scalars, false means "ask the interpreter".
import type { Block, Field } from "../../rules/block.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import type { BlockCoder } from "./block-coder.js";
import { isQuiet, scalarTest, stepsTest } from "./scalar-code.js";

const MAX_KEYS = 32;

/** Tests that an alternative holds for a dict, and changes nothing. The limits must have been checked inside the dict. */
export function holdsAsIs({ alternatives = [], tag }: Rule, dict: string, coder: BlockCoder): string {
  const forms = alternatives.filter(({ kinds }) => kinds & DICT);
  const fields = forms.flatMap(({ onDict }) => onDict?.fields ?? []);
  if (tag !== undefined || forms.length === 0 || fields.length > MAX_KEYS || !forms.every(onlyLooks)) return "false";
  const tests = forms.map(({ early, onDict }) => {
    const members = (onDict?.fields ?? []).map(({ key, rule }) => {
      const member = coder.read(dict, key);
      return `(${member} === undefined ? ${!rule.required} : ${memberTest(rule, member, coder)})`;
    });
    return `(${[...members, stepsTest(early, dict, coder)].join(" && ")})`;
  });
  // An alternative would remove a key that is `null`, and would take one that is not listed for absent.
  const arePlain = [...new Set(fields.map(({ key }) => key))].map((key) => {
    const [member, name] = [coder.read(dict, key), JSON.stringify(key)];
    return `(${member} === undefined || (${member} !== null && ${coder.bind(isListed)}(${dict}, ${name})))`;
  });
  return ["walk.fills", `${dict}?.constructor === Object`, `(${tests.join(" || ")})`, ...arePlain].join(" && ");
}

function isListed(dict: object, key: string): boolean {
  for (const listed in dict) if (listed === key) return Object.prototype.hasOwnProperty.call(dict, listed);
  return false;
}

function memberTest(rule: Rule, member: string, coder: BlockCoder): string {
  const scalar = scalarTest(rule, member, coder) ?? "false";
  const items = rule.sure & LIST && rule.items && scalarTest(rule.items, "one", coder);
  const whole = `(${scalar}${items ? ` || (Array.isArray(${member}) && ${member}.findIndex((one) => !${items}) < 0 && ${stepsTest(rule.early, member, coder)})` : ""})`;
  return `${whole} && ${stepsTest(rule.late, member, coder)}`;
}

function onlyLooks(form: Rule): boolean {
  const { onDict: block, sure, late, alternatives, top } = form;
  const isPlain = (sure & DICT) !== 0 && late.length === 0 && !alternatives && !top && isQuiet(form);
  return isPlain && (block === undefined || (isOpen(block) && block.fields.every(isInert)));
}

function isOpen({ unknown, rest, keysRule, ignore, self, usesSiblings, missing }: Block): boolean {
  return unknown === "allow" && !(rest ?? keysRule ?? ignore ?? self ?? missing) && !usesSiblings;
}

function isInert({ rule, earlierNames }: Field): boolean {
  const isFlat = (one: Rule) => isQuiet(one) && !one.block && !one.alternatives && !one.keyFormat;
  const isGiven = rule.default === undefined && rule.env.length === 0 && earlierNames.length === 0;
  return (
    isGiven &&
    isFlat(rule) &&
    (rule.items === undefined || (isFlat(rule.items) && !rule.items.items && rule.items.late.length === 0))
  );
}
