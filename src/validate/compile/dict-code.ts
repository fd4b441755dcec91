// The code goes over the keys that the dict has, which costs the same for every shape of dict and every size of block.
// Scalars that pass are done with at once. The rest is noted in bits, and then takes its turn in the order of the spec.
import { copyDict, hasPlainKeys, setOwn } from "../../base/dict.js";
import type { Block, Field } from "../../rules/block.js";
import { probe } from "../probe.js";
import { checkGiven, mattersIfAbsent, visitField, visitOtherKey } from "../visit-dict.js";
import type { BlockCoder } from "./block-coder.js";
import { defaultLiteral } from "./default-literal.js";
import { memberCode } from "./member-code.js";
import { scalarTest, stepsTest } from "./scalar-code.js";

const BITS = 24;
const MAX_COMPARED = 12;

const wordOf = ({ index }: Field) => Math.floor(index / BITS);
const bitOf = ({ index }: Field) => 1 << (index % BITS);
const maskOf = (fields: readonly Field[]) => fields.reduce((mask, field) => mask | bitOf(field), 0);

/** The body of the function for the keys of a dict. */
export function dictCode(block: Block, coder: BlockCoder): string {
  const { fields } = block;
  const words = Array.from({ length: Math.ceil(fields.length / BITS) }, (_, word) =>
    fields.slice(word * BITS, (word + 1) * BITS),
  );
  const [enter, leave] = block.usesSiblings
    ? [
        "const { scope, scopeDepth } = walk; walk.scope = value; walk.scopeDepth = depth;",
        "walk.scope = scope; walk.scopeDepth = scopeDepth;",
      ]
    : ["", ""];
  const conditions = block.conditional.map(({ key, rule }) => {
    const member = coder.read("value", key);
    return `(${member} === undefined || ${stepsTest(rule.given, member, coder)})`;
  });
  const copy = copyCode(block, coder);
  const checkConditions = `if (!(${conditions.join(" && ")})) ${coder.bind(checkGiven)}(walk, ${coder.bind(block)}, value, depth);`;
  return `if (typeof value !== "object" || value === null || value.constructor !== Object || depth >= walk.maxDepth) return;
    let result = value, checked, errors, excused, chosen, others = ${fields.length === 0}, hasOnlyNamed = !others;
    ${words.map((_, word) => `let seen${word} = 0, waiting${word} = 0;`).join("\n")}
    ${fields.length === 0 ? "" : sortKeys(block, coder)}
    ${words.map((word) => refuseHidden(block, word, coder)).join("\n")}
    ${enter}
    ${conditions.length === 0 ? "" : checkConditions}
    ${words.map((word) => wordCode(block, word, copy, coder)).join("\n")}
    if (others) ${otherKeys(block, copy, coder)}
    ${leave}
    return result;`;
}

function sortKeys(block: Block, coder: BlockCoder): string {
  const caseOf = ([name, field]: [string, Field]) => {
    const label = `case ${JSON.stringify(name)}:`;
    if (name !== field.key) return `${label} return;`;
    const [word, bit] = [wordOf(field), bitOf(field)];
    const needsTurn = field.rule.late.length > 0 || block.usesSiblings;
    const test = needsTurn ? undefined : scalarTest(field.rule, "member", coder);
    const seen = mattersIfAbsent(block, field) ? `seen${word} |= ${bit};` : "";
    const passes = test === undefined ? "" : `if (${test}) { ${seen} } else`;
    return `${label} ${passes} if (member !== undefined) { ${seen} waiting${word} |= ${bit}; } continue;`;
  };
  const switchOf = (entries: [string, Field][]) => `switch (key) {\n${entries.map(caseOf).join("\n")}\n}`;
  // V8 compares the cases of texts one by one, but jumps straight to that of a number.
  const entries = [...block.named];
  const byLength = [...new Set(entries.map(([name]) => name.length))].map(
    (length) => `case ${length}: ${switchOf(entries.filter(([name]) => name.length === length))} break;`,
  );
  const letsScalarsPass = block.unknown === "allow" && !block.rest && !block.keysRule && !block.ignore;
  // V8 makes this form of `hasOwnProperty` free inside `for…in`.
  return `for (const key in value) {
    if (!Object.prototype.hasOwnProperty.call(value, key)) return;
    const member = value[key];
    ${entries.length <= MAX_COMPARED ? switchOf(entries) : `switch (key.length) {\n${byLength.join("\n")}\n}`}
    hasOnlyNamed = false;
    ${letsScalarsPass ? 'if (typeof member === "object")' : ""} others = true;
  }`;
}

/** A key that is there although `for…in` did not list it is a case for the interpreter. */
function refuseHidden(block: Block, fields: readonly Field[], coder: BlockCoder): string {
  const watched = fields.filter((field) => mattersIfAbsent(block, field));
  const seen = `seen${wordOf(fields[0] as Field)}`;
  const tests = watched.map(
    (field) => `(!(${seen} & ${bitOf(field)}) && ${coder.read("value", field.key)} !== undefined)`,
  );
  return watched.length === 0 ? "" : `if (${seen} !== ${maskOf(watched)} && (${tests.join(" || ")})) return;`;
}

function wordCode(block: Block, fields: readonly Field[], copy: string, coder: BlockCoder): string {
  const word = wordOf(fields[0] as Field);
  const watched = maskOf(fields.filter((field) => mattersIfAbsent(block, field)));
  return `if (waiting${word} !== 0 || seen${word} !== ${watched}) {
    ${fields.map((field) => fieldCode(block, field, copy, coder)).join("\n")}
  }`;
}

function fieldCode(block: Block, field: Field, copy: string, coder: BlockCoder): string {
  const { bind } = coder;
  const { rule, key } = field;
  const [name, word, bit] = [JSON.stringify(key), wordOf(field), bitOf(field)];
  const store = (code: string) =>
    `${copy}
    ${key in Object.prototype ? `${bind(setOwn)}(result, ${name}, ${code});` : `result[${name}] = ${code};`}`;
  const interpret = (member: string) =>
    `result = ${bind(visitField)}(walk, ${bind(field)}, value, result, ${member}, depth);`;
  const skipsScalars = rule.late.length === 0 && !block.usesSiblings;
  const member = {
    value: "member",
    enter: `walk.path[depth] = ${name}`,
    write: store("checked"),
    interpret: interpret("member"),
    skipsScalars,
  };
  const given = `if (waiting${word} & ${bit}) { const member = ${coder.read("value", key)}; ${memberCode(rule, member, coder)} }`;
  if (rule.requiredInside.length > 0) return `${given} else if (!(seen${word} & ${bit})) ${interpret("undefined")}`;
  if (!rule.required && rule.default === undefined && rule.absent.length === 0) return given;

  const literal = rule.required ? undefined : defaultLiteral(rule);
  const mayLack = rule.required ? "false" : stepsTest(rule.absent, "undefined", coder);
  const fits = literal?.height ? ` && depth + ${literal.height} < walk.maxDepth` : "";
  const absent = literal
    ? `if (walk.fills${fits} && ${mayLack}) { ${store(literal.code)} } else ${interpret("undefined")}`
    : `if (${rule.default === undefined ? `!${mayLack}` : "true"}) ${interpret("undefined")}`;
  return `${given} else if (!(seen${word} & ${bit})) { ${absent} }`;
}

/** Copies the dict before its first change. A spread is quickest, but V8 is slow to add keys to what it made. */
function copyCode({ fields }: Block, coder: BlockCoder): string {
  const filled = fields.filter(({ rule }) => rule.default !== undefined);
  const lacksNone = filled.every((field) => wordOf(field) === 0)
    ? `(${filled.length === 0 ? 0 : "seen0"} & ${maskOf(filled)}) === ${maskOf(filled)}`
    : "false";
  const namesArePlain = hasPlainKeys(Object.fromEntries(fields.map(({ key }) => [key, true])));
  const copy = coder.define(`(dict, isPlain, lacksNone) => !isPlain && !${coder.bind(hasPlainKeys)}(dict)
    ? ${coder.bind(copyDict)}(dict) : lacksNone ? { ...dict } : Object.assign({}, dict)`);
  return `if (result === value && walk.copies) result = ${copy}(value, ${namesArePlain && "hasOnlyNamed"}, ${lacksNone});`;
}

function otherKeys(block: Block, copy: string, coder: BlockCoder): string {
  const { bind } = coder;
  const { rest, keysRule, ignore, unknown, fields } = block;
  const interpret = `result = ${bind(visitOtherKey)}(walk, ${bind(block)}, value, result, key, depth);`;
  const write = `${copy} ${bind(setOwn)}(result, key, checked);`;
  const probing = `if (typeof member === "object") { walk.path[depth] = key; ${bind(probe)}(walk, member, depth + 1); }`;
  const check = rest
    ? memberCode(rest, { value: "member", enter: "walk.path[depth] = key", write, interpret }, coder)
    : `{ ${unknown === "allow" ? probing : interpret} }`;
  const ignoring = ignore
    ? `if (key.length > ${ignore.safeLength}) { ${interpret} } else if (${bind(ignore.regex)}.test(key)) { ${probing} } else `
    : "";
  const keyTest = keysRule?.keyFormat ? `if (!${coder.matches(keysRule.keyFormat, "key")}) { ${interpret} } else ` : "";
  const orNamed =
    fields.length > MAX_COMPARED
      ? ` || ${bind(block.named)}.has(key)`
      : fields.map(({ key }) => ` || key === ${JSON.stringify(key)}`).join("");
  return `for (const key in value) {
    if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
    const member = value[key];
    if (${rest || keysRule || ignore || unknown !== "allow" ? "member === undefined" : 'typeof member !== "object"'}${orNamed}) continue;
    ${ignoring}${keyTest}${check}
  }`;
}
