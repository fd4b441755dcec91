import { isDict, isPlainDict } from "../../base/dict.js";
import { plural } from "../../base/text.js";
import { DICT, kindOf, LIST, TEXT } from "../kind.js";
import type { RuleKey } from "../rule-key.js";
import { itemCount, standIns } from "../stand-ins.js";
import { refuse } from "../step.js";

const SORTS = [
  { kind: TEXT, unit: "character", keyword: "Length" },
  { kind: LIST, unit: "item", keyword: "Items" },
  { kind: DICT, unit: "key", keyword: "Properties" },
];

function lengthOf(value: unknown): number | undefined {
  if (Array.isArray(value)) return itemCount(value);
  if (typeof value !== "string") {
    if (!isDict(value)) return undefined;
    return standIns.get(value) ?? Object.values(value).filter((member) => member !== undefined).length;
  }
  let count = 0;
  for (let at = 0; at < value.length; at += (value.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) count++;
  return count;
}

/** `min_length` and `max_length`: the code points of a text, the items of a list, the keys of a dict. */
export function length(key: "min_length" | "max_length"): RuleKey<"min_length" | "max_length"> {
  const isMin = key === "min_length";
  const side = isMin ? "at least" : "at most";
  const keywords = Object.fromEntries(SORTS.map(({ keyword, kind }) => [key.slice(0, 3) + keyword, kind]));
  const link: RuleKey<typeof key>["link"] = (bound, { rule }) => {
    const fits = (count: number | undefined) => count === undefined || (isMin ? count >= bound : count <= bound);
    // A code point is one or two units, so that most texts need no counting.
    const [operator, units] = isMin ? [">=", bound * 2 - 1] : ["<=", bound];
    const holds = (value: unknown) =>
      (typeof value === "string" && (isMin ? value.length >= units : value.length <= units)) || fits(lengthOf(value));
    return {
      key,
      argument: bound,
      stage: "early",
      takes: TEXT | LIST | DICT,
      needsNoMembers: true,
      isIdle: isMin && bound === 0,
      sees: "both",
      run(value, _, written = value) {
        // What a type has converted to a number or an instance has no length of its own.
        const measured = typeof value === "string" || Array.isArray(value) || isPlainDict(value) ? value : written;
        if (holds(measured)) return value;
        const unit = SORTS.find(({ kind }) => kind === kindOf(measured))?.unit ?? "";
        const demand = `have ${side} ${plural(bound, unit)}`;
        return refuse({ code: "length", message: `must ${demand}`, demand, foundWords: String(lengthOf(measured)) });
      },
      code(value, { bind }) {
        const list = `Array.isArray(${value}) && ${value}.length ${operator} ${Number(bound)}`;
        const text = `${value}.length ${operator} ${Number(units)}`;
        return `((typeof ${value} === "string" ? ${text} : ${list}) || ${bind(holds)}(${value}))`;
      },
      words() {
        const [sort, ...others] = SORTS.filter(({ kind }) => kind & rule.kinds);
        return [sort && others.length === 0 ? `${side} ${plural(bound, sort.unit)}` : `a length of ${side} ${bound}`];
      },
      jsonSchema: ({ kinds }) =>
        Object.fromEntries(Object.entries(keywords).flatMap(([name, kind]) => (kind & kinds ? [[name, bound]] : []))),
      implies: (other) => other.key === key && (bound - (other.argument as number)) * (isMin ? 1 : -1) >= 0,
      lint: () =>
        isMin && bound > ((rule.step("max_length")?.argument ?? Infinity) as number)
          ? [{ code: "spec", message: "is greater than max_length, so no value can pass" }]
          : [],
    };
  };
  return { key, link, samples: () => [0, 1, 2, 3], keywords, combine: isMin ? Math.max : Math.min };
}
