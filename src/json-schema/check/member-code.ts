import { type Dict, orderedEntries } from "../../base/dict.js";
import type { Schema } from "../model/draft.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { TestWriter } from "./test-writer.js";
import { unevaluatedMembers } from "./unevaluated.js";

const MAX_READ = 5;
const MAX_CASES = 16;

type ByName = Record<string, Schema>;

const eachKey = (statements: string) =>
  `for (const k in v) { if (!own.call(v, k)) continue; const x = v[k]; if (x === undefined) continue; ${statements} }`;

/** Tells whether a schema's test goes through the keys of a dict, rather than reading those that it names. */
export function hasKeyLoop({ properties = {}, patternProperties, additionalProperties = true }: Dict): boolean {
  const named = Object.keys(properties as Dict).length;
  return named > MAX_READ || patternProperties !== undefined || additionalProperties !== true;
}

/** The tests of the keys and items of the value, each with the kind of value that it is for. */
export function memberTests(writer: TestWriter, parts: readonly Dict[], kinds: number): [number, string][] {
  const loops = parts.filter(hasKeyLoop);
  // Where several schemas must hold, a key that one of them refuses is found before any value is looked into.
  const closed = loops.length > 1 ? loops.filter((part) => part.additionalProperties === false) : [];
  const ofDict = () => [
    ...closed.map((part) => keyLoop(writer, part, () => "true")),
    ...parts.flatMap((part) => dictTests(writer, part)),
  ];
  return [
    ...(kinds & DICT ? ofDict() : []).map((test): [number, string] => [DICT, test]),
    ...(kinds & LIST ? parts.flatMap((part) => listTests(writer, part)) : []).map((test): [number, string] => [
      LIST,
      test,
    ]),
  ];
}

function dictTests(writer: TestWriter, part: Dict): string[] {
  const read = ([key, schema]: [string, Schema]) =>
    `(${writer.member(key)} === undefined || ${writer.test(schema, writer.member(key))})`;
  const tests = hasKeyLoop(part)
    ? [keyLoop(writer, part, (schema) => writer.test(schema, "x"))]
    : orderedEntries((part.properties ?? {}) as ByName).map(read);
  if ("propertyNames" in part)
    tests.push(writer.loop(eachKey(`if (!${writer.test(part.propertyNames as Schema, "k")}) return false;`)));
  return [...tests, ...unevaluatedTests(writer, part, "unevaluatedProperties")];
}

function keyLoop(writer: TestWriter, part: Dict, test: (schema: Schema) => string): string {
  const named = orderedEntries((part.properties ?? {}) as ByName);
  const check = (schema: Schema) => (schema === false ? "return false;" : `if (!${test(schema)}) return false;`);
  const isLong = named.length > MAX_CASES;
  const subject = isLong ? `${writer.bind(new Map(named.map(([key], index) => [key, index])))}.get(k)` : "k";
  const cases = named.map(([key, one], index) => `case ${isLong ? index : JSON.stringify(key)}: ${check(one)} break;`);
  const patterns = orderedEntries((part.patternProperties ?? {}) as ByName).map(
    ([source, one]) => `if (${writer.search(source, "k")}) { known = true; ${check(one)} }`,
  );
  const other = check((part.additionalProperties ?? true) as Schema);
  const statements = `let known = true; switch (${subject}) { ${cases.join("\n")} default: known = false; }`;
  return writer.loop(eachKey(`${statements} ${patterns.join("\n")} if (!known) { ${other} }`));
}

function listTests(writer: TestWriter, part: Dict): string[] {
  const first = (part.prefixItems ?? []) as Schema[];
  const eachItem = (start: number, statement: string) =>
    `for (let i = ${start}; i < v.length; i++) { const x = v[i]; ${statement} }`;
  const tests = first.map((schema, index) => `(v.length <= ${index} || ${writer.test(schema, `v[${index}]`)})`);
  if ("items" in part)
    tests.push(writer.loop(eachItem(first.length, `if (!${writer.test(part.items as Schema, "x")}) return false;`)));
  if ("contains" in part) {
    const count = eachItem(0, `if (${writer.test(part.contains as Schema, "x")}) count++;`);
    const [least, most] = [Number(part.minContains ?? 1), Number(part.maxContains ?? Infinity)];
    tests.push(writer.loop(`let count = 0; ${count} if (count < ${least} || count > ${most}) return false;`));
  }
  return [...tests, ...unevaluatedTests(writer, part, "unevaluatedItems")];
}

function unevaluatedTests(writer: TestWriter, part: Dict, keyword: string): string[] {
  if ((part[keyword] ?? true) === true) return [];
  const members = `${writer.bind(unevaluatedMembers)}(${writer.bind(writer.tests)}, ${writer.bind(part)}, v, c)`;
  const test = writer.test(part[keyword] as Schema, "x");
  return [writer.loop(`for (const k of ${members}) { const x = v[k]; if (!${test}) return false; }`)];
}
