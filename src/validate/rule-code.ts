import type { Bind, Constraint } from "../rules/constraint.js";
import { copy } from "../rules/copy.js";
import { rulesBelow } from "../rules/graph.js";
import { ANY, BOOL, DICT, INT, LIST, NULL, NUMBER, TEXT } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import type { ValueType } from "../rules/types/value-type.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { Validator } from "./validator.js";

// The expressions here are true only if the interpreter would find nothing. False means "ask the interpreter".

const KIND_TESTS: Record<number, (value: string) => string> = {
  [ANY]: (value) => `(typeof ${value} !== "object")`,
  [BOOL]: (value) => `typeof ${value} === "boolean"`,
  [INT]: (value) => `Number.isInteger(${value})`,
  [NUMBER]: (value) => `Number.isFinite(${value})`,
};

/** Tests a value that is no list or dict against all of a rule but its late constraints; `undefined` if none can pass so. */
export function scalarTest(rule: Rule, value: string, bind: Bind): string | undefined {
  if (rule.deprecated) return undefined;
  const isNull = rule.nullable && rule.late.length === 0 ? `${value} === null` : undefined;
  if (rule.onScalar || rule.types.some(({ registered }) => registered)) return isNull;
  const types =
    rule.types.length === 0 ? [KIND_TESTS[ANY]?.(value)] : rule.types.map((type) => typeTest(type, value, bind));
  if (rule.nullable === undefined && rule.takesNull) types.push(`${value} === null`);
  const tests = [anyOf(types), earlyTest(rule, value, bind)];
  if (rule.alternatives) {
    // An earlier alternative may hold with a warning, or have a user's function that must be asked.
    const areQuiet = rule.alternatives.every(isQuiet);
    tests.push(areQuiet ? anyOf(rule.alternatives.map((one) => scalarTest(one, value, bind))) : undefined);
  }
  return anyOf([tests.includes(undefined) ? undefined : tests.filter((test) => test !== "true").join(" && "), isNull]);
}

/** Tests the constraints that see the value as written. */
export function earlyTest(rule: Rule, value: string, bind: Bind): string {
  const test = (constraint: Constraint) =>
    constraint.code?.(value, bind) ?? `${bind(constraint)}.check(${value}, walk) === undefined`;
  return rule.early.map(test).join(" && ") || "true";
}

/** A rule's default with all the defaults inside it, as a literal, if that is the same in every walk and has no issue. */
export function defaultLiteral(rule: Rule): { code: string; height: number } | undefined {
  const isFixed = (one: Rule) => !one.types.some(isOutside) && [...one.early, ...one.late].every(isSelfContained);
  if (rule.default === undefined || ![...rulesBelow([rule])].every(isFixed)) return undefined;
  const options = { limits: DEFAULT_LIMITS, compileAfter: Infinity };
  const { value, issues } = new Validator().validate(rule, copy(rule.default), options);
  const { isDeepStrictEqual } = process.getBuiltinModule("node:util");
  try {
    const code = JSON.stringify(value);
    // `compare` treats `null` in its own way, and a literal cannot say `__proto__` or the order of number-like keys.
    const isPlain =
      !/null|"__proto__":|"\d+":/.test(JSON.stringify(rule.default) + code) &&
      isDeepStrictEqual(JSON.parse(code), value);
    return isPlain && issues.length === 0 ? { code, height: heightOf(value) } : undefined;
  } catch {
    return undefined;
  }
}

function typeTest(type: ValueType, value: string, bind: Bind): string | undefined {
  if (type.onDisk || type.kinds === LIST || type.kinds === DICT || type.kinds === NULL) return undefined;
  if (type.code) return `(${type.code(value)})`;
  if (type.kinds === ANY || !(type.kinds & TEXT)) return KIND_TESTS[type.kinds]?.(value);
  return `(typeof ${value} === "string"${type.test ? ` && ${bind(type.test)}(${value})` : ""})`;
}

function anyOf(tests: (string | undefined)[]): string | undefined {
  const present = tests.filter((test) => test !== undefined);
  return present.length === 0 ? undefined : `(${present.join(" || ")})`;
}

function isQuiet(rule: Rule): boolean {
  const mayWarn = rule.deprecated || rule.written.severity === "warning" || rule.onScalar !== undefined;
  const hasUserCode = rule.types.some(isOutside) || rule.late.some(({ runsUserCode }) => runsUserCode);
  return !mayWarn && !hasUserCode && (rule.alternatives?.every(isQuiet) ?? true);
}

function isOutside(type: ValueType): boolean {
  return type.registered === true || type.onDisk !== undefined;
}

function isSelfContained(constraint: Constraint): boolean {
  return !constraint.runsUserCode && constraint.sibling === undefined;
}

function heightOf(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  return 1 + Object.values(value).reduce((most: number, member) => Math.max(most, heightOf(member)), 0);
}
