import { sameValueRules } from "../../rules/graph.js";
import { ANY, BOOL, DICT, FRACTION, INT, LIST, NULL, NUMBER, TEXT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import type { Coder, Step } from "../../rules/step.js";

// The expressions here are true only if the interpreter would find nothing and change nothing. False means "ask it".
// None is true of `undefined`.

/** How many chains and unions in a row are written out in line. */
export const MAX_CHAINED = 4;

/** Tests some steps that are not external. */
export function stepsTest(steps: readonly Step[], value: string, coder: Coder): string {
  const test = (step: Step) =>
    step.code?.(value, coder) ?? `${coder.bind(step)}.run(${value}, walk, ${value}) === ${value}`;
  return allOf(steps.map(test));
}

/** Tests a scalar of these kinds against all of a rule but its late steps; `undefined` if none can pass so. */
export function scalarTest(rule: Rule, value: string, coder: Coder, kinds = ANY, depth = 0): string | undefined {
  // `"null": "remove"` may take such a key out.
  if (rule.default !== undefined) kinds &= ~NULL;
  // A chain may lead back here without going into the value.
  if (rule.deprecated || rule.top || depth > MAX_CHAINED) return undefined;
  const isNull = kinds & NULL && rule.nullable && rule.late.length === 0 ? `${value} === null` : undefined;
  const { onScalar: chained } = rule;
  const self = chained?.selfTyped && chained.self?.late.length === 0 ? chained.self : undefined;
  if (chained && !self) return isNull;
  let open = rule.nullable === undefined && rule.takesNull ? kinds : kinds & ~NULL;
  const types = rule.types.map((type) => {
    const isOfKind = type.isExternal ? undefined : kindTest(type.takes & open, value);
    // A later type must not pass what this one would convert, or has to be asked about.
    if (type.isExternal || type.gives !== undefined) open &= ~type.takes;
    return isOfKind && allOf([isOfKind, type.takesAll ? "true" : stepsTest([type], value, coder)]);
  });
  const tests = [rule.types.length === 0 ? kindTest(open, value) : anyOf(types), stepsTest(rule.early, value, coder)];
  if (self) tests.push(scalarTest(self, value, coder, kinds, depth + 1));
  if (rule.alternatives) {
    let left = kinds;
    const forms = rule.alternatives.map((one) => {
      const test = one.late.length === 0 ? scalarTest(one, value, coder, left, depth + 1) : undefined;
      if (!isQuiet(one)) left &= ~(one.kinds | (one.nullable ? NULL : 0));
      return test;
    });
    tests.push(anyOf(forms));
  }
  return anyOf([tests.includes(undefined) ? undefined : allOf(tests as string[]), isNull]);
}

function kindTest(kinds: number, value: string): string | undefined {
  if ((kinds | NULL | LIST | DICT) === ANY)
    return `(typeof ${value} !== "object" && ${value} !== undefined${kinds & NULL ? ` || ${value} === null` : ""})`;
  return anyOf([
    kinds & TEXT ? `typeof ${value} === "string"` : undefined,
    kinds & BOOL ? `typeof ${value} === "boolean"` : undefined,
    kinds & INT ? `Number.${(kinds & NUMBER) === NUMBER ? "isFinite" : "isInteger"}(${value})` : undefined,
    (kinds & NUMBER) === FRACTION ? `(Number.isFinite(${value}) && !Number.isInteger(${value}))` : undefined,
    kinds & NULL ? `${value} === null` : undefined,
  ]);
}

function allOf(tests: string[]): string {
  return `(${tests.filter((test) => !/^\(*true\)*$/.test(test)).join(" && ") || "true"})`;
}

function anyOf(tests: (string | undefined)[]): string | undefined {
  const present = tests.filter((test) => test !== undefined);
  return present.length === 0 ? undefined : `(${present.join(" || ")})`;
}

/** Whether this alternative or a later one holds makes no difference: it neither warns, converts nor calls out. */
function isQuiet(start: Rule): boolean {
  const isInert = ({ isExternal, gives }: Step) => !isExternal && gives === undefined;
  return sameValueRules([start]).every(
    ({ deprecated, severity, onScalar, types, steps }) =>
      !deprecated && severity === "error" && !onScalar?.missing && [...types, ...steps].every(isInert),
  );
}
