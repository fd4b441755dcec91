import { type Dict, orderedEntries } from "../../base/dict.js";
import { equal } from "../../rules/equal.js";
import type { Schema } from "../model/draft.js";
import { ASSERTIONS, JSON_KINDS } from "../model/keywords.js";
import { type Outline, outlineOf, valuesAt } from "../model/outline.js";
import { BOOL, DICT, INT, LIST, NULL, NUMBER, TEXT } from "../../rules/kind.js";
import { isLimit, limitOf, type Writing } from "./limits.js";
import { hasKeyLoop, memberTests } from "./member-code.js";
import type { Test, Tests } from "./tests.js";

// In the code, `v` is the value, `c` the context, and `d` tells whether the value is a dict.

const MAX_INLINED = 12;
const MAX_COMPARED = 8;
const LOGIC = ["anyOf", "oneOf", "not", "if", "then", "else"];

/** Writes the function that tells whether a value passes one schema. Small schemas go in place, others are called. */
export class TestWriter implements Writing {
  private readonly bound = new Map<unknown, string>();
  private readonly members = new Map<string, string>();
  private readonly loops: string[] = [];

  constructor(readonly tests: Tests) {}

  compile(schema: Schema): Test["holds"] {
    const test = this.inPlace(schema, "v");
    const reads = [...this.members].map(([key, name]) => {
      const text = JSON.stringify(key);
      return `let ${name} = d ? v[${text}] : undefined; if (${name} !== undefined && !own.call(v, ${text})) ${name} = undefined;`;
    });
    const body = `"use strict"; const own = Object.prototype.hasOwnProperty, [${[...this.bound.values()]}] = bound;
      ${this.loops.join("\n")}
      return function holds(v, c) { const d = ${dictTest("v")}; ${reads.join("\n")} return ${test}; };`;
    return new Function("bound", body)([...this.bound.keys()]) as Test["holds"];
  }

  readonly bind = (value: unknown): string => {
    if (!this.bound.has(value)) this.bound.set(value, `b${this.bound.size}`);
    return this.bound.get(value) as string;
  };

  readonly search = (source: string, text: string): string => `${this.bind(this.tests.searcher(source))}(${text}, c)`;

  /** The variable that holds a key of the value, and is `undefined` if it has none or is no dict. */
  member(key: string): string {
    if (!this.members.has(key)) this.members.set(key, `m${this.members.size}`);
    return this.members.get(key) as string;
  }

  /** An expression that runs some statements on the value, and is true unless they return false. */
  loop(statements: string): string {
    this.loops.push(`function loop${this.loops.length}(v, c) { ${statements} return true; }`);
    return `loop${this.loops.length - 1}(v, c)`;
  }

  /** An expression that tells whether `value` passes a schema. */
  test(schema: Schema, value: string): string {
    if (this.isSmall(schema, value === "v", { left: MAX_INLINED })) return this.inPlace(schema, value);
    const call = `${this.bind(this.tests.of(schema))}.holds(${value}, c)`;
    return value === "v" ? all([...this.glance(this.outline(schema)), call]) : call;
  }

  /** The cheap tests come first, so that an alternative that was not meant costs little. */
  private inPlace(schema: Schema, value: string): string {
    const outline = this.outline(schema);
    const { parts, kinds, values, required } = outline;
    if (kinds === 0) return "false";
    const onKind = (kind: number, test: string) =>
      test === "true" || !(kinds & kind) ? "true" : kinds & ~kind ? `(!${kindTest(kind, value)} || ${test})` : test;
    const limits = parts.flatMap((part) =>
      Object.keys(part).map((keyword) =>
        onKind(ASSERTIONS.get(keyword) ?? 0, limitOf(part, keyword)?.code(value, this) ?? "true"),
      ),
    );
    return all([
      values ? this.among(values, value) : kindTest(kinds, value),
      onKind(DICT, all(required.map((key) => `${this.member(key)} !== undefined`))),
      ...(parts.some(hasKeyLoop) ? this.tagTests(outline) : []),
      ...limits,
      ...memberTests(this, parts, kinds).map(([kind, test]) => onKind(kind, test)),
      ...parts.flatMap((part) => this.logic(part, value)),
    ]);
  }

  private logic(part: Dict, value: string): string[] {
    const test = (schema: unknown) => this.test((schema ?? true) as Schema, value);
    const each = (schemas: unknown) => (schemas as Schema[]).map(test);
    const tests: string[] = [];
    if ("not" in part) tests.push(`!${test(part.not)}`);
    if ("then" in part || "else" in part) tests.push(`(${test(part.if)} ? ${test(part.then)} : ${test(part.else)})`);
    if (part.anyOf) tests.push(`(${each(part.anyOf).join(" || ")})`);
    if (part.oneOf) tests.push(`(0 + ${each(part.oneOf).join(" + ")} === 1)`);
    for (const [key, keys] of orderedEntries((part.dependentRequired ?? {}) as Record<string, string[]>))
      tests.push(
        `(${this.member(key)} === undefined || ${all(keys.map((one) => `${this.member(one)} !== undefined`))})`,
      );
    for (const [key, schema] of orderedEntries((part.dependentSchemas ?? {}) as Dict))
      tests.push(`(${this.member(key)} === undefined || ${test(schema)})`);
    return tests;
  }

  /** Some of what a schema asks, which spares most calls of it that would fail. */
  private glance(outline: Outline): string[] {
    const required = outline.required.slice(0, 2).map((key) => `(!d || ${this.member(key)} !== undefined)`);
    return [kindTest(outline.kinds, "v"), ...required, ...this.tagTests(outline)];
  }

  private tagTests(outline: Outline): string[] {
    const tags = [...outline.keys.keys()].flatMap((key) => {
      const values = valuesAt(this.tests.bundle, outline, key);
      return values && (values.length === 1 || outline.required.includes(key)) ? [{ key, values }] : [];
    });
    return tags
      .slice(0, 2)
      .map(({ key, values }) => `(${this.member(key)} === undefined || ${this.among(values, this.member(key))})`);
  }

  private among(values: unknown[], value: string): string {
    const scalars = values.filter((one) => typeof one !== "object" || one === null);
    const others = values.filter((one) => typeof one === "object" && one !== null);
    const tests =
      scalars.length > MAX_COMPARED
        ? [`${this.bind(new Set(scalars))}.has(${value})`]
        : scalars.map((one) => `${value} === ${JSON.stringify(one)}`);
    return `(${[...tests, ...others.map((one) => `${this.bind(equal)}(${this.bind(one)}, ${value})`)].join(" || ") || "false"})`;
  }

  /** Only the function's own value has variables for its keys, so a test of any other must not need them. */
  private isSmall(schema: Schema, mayRead: boolean, budget: { left: number }): boolean {
    const fits = (part: Dict, keyword: string): boolean => {
      if (--budget.left < 0) return false;
      const inner = [part[keyword]].flat() as Schema[];
      if (LOGIC.includes(keyword)) return inner.every((one) => this.isSmall(one, mayRead, budget));
      if (keyword === "required") return mayRead;
      if (keyword !== "properties") return isLimit(keyword) || ["type", "enum", "const"].includes(keyword);
      const members = Object.values(part.properties as Record<string, Schema>);
      return mayRead && !hasKeyLoop(part) && members.every((one) => this.isSmall(one, false, budget));
    };
    const { parts, keywords } = this.outline(schema);
    return parts.every((part) => Object.keys(part).every((keyword) => !keywords.has(keyword) || fits(part, keyword)));
  }

  private outline(schema: Schema): Outline {
    return outlineOf(this.tests.bundle, schema);
  }
}

function all(tests: string[]): string {
  const real = tests.filter((test) => test !== "true");
  return real.length === 0 ? "true" : `(${real.join(" && ")})`;
}

function dictTest(value: string): string {
  return `(typeof ${value} === "object" && ${value} !== null && !Array.isArray(${value}))`;
}

function kindTest(kinds: number, value: string): string {
  if ((kinds & JSON_KINDS) === JSON_KINDS) return "true";
  const tests = [
    kinds & DICT && (value === "v" ? "d" : dictTest(value)),
    kinds & TEXT && `typeof ${value} === "string"`,
    kinds & NUMBER && ((kinds & NUMBER) === INT ? `Number.isInteger(${value})` : `typeof ${value} === "number"`),
    kinds & BOOL && `typeof ${value} === "boolean"`,
    kinds & LIST && `Array.isArray(${value})`,
    kinds & NULL && `${value} === null`,
  ];
  return `(${tests.filter(Boolean).join(" || ") || "false"})`;
}
