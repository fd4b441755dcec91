// Random specs in the whole language, and values that come close enough to them to pass often and fail in every way.
// They are drawn from one seed each, since fast-check's own combinators cannot aim a value at a spec quickly.
import fc from "fast-check";
import { DICT, LIST } from "../../src/rules/kind.js";
import { RULE_KEYS } from "../../src/rules/rule-keys.js";
import { TYPES } from "../../src/rules/types/find-type.js";

const KEYS = [
  "a",
  "b",
  "c",
  "kind",
  "type",
  "__proto__",
  "constructor",
  "a.b",
  "7",
  "",
  '"]; throw 1; //',
  "\u2028`${x}`\\",
];
const PATTERNS = ["^[a-z]+$", "\\d", "(?i)^A", "^(a|b)+$", "\"/'`${x}\\\\", "\\A.{,2}\\Z", "^$"];
const MORE_SAMPLES = {
  str: ["ab", "A1", "😀😀", "2030-01-31", "abcdef"],
  int: [2, -3, 70000],
  file: ["b/c"],
  dir: ["a/"],
};
/** For each built-in type of scalars, values that pass. */
const SAMPLES = Object.fromEntries(
  TYPES.filter(({ takes }) => !(takes & (LIST | DICT))).map(({ name, samples }) => [
    name,
    [...samples, ...(MORE_SAMPLES[name] ?? [])],
  ]),
);
const SCALARS = Object.values(SAMPLES).flat();
const SCALAR_TYPES = ["str", "str", "str", "int", "int", "float", "bool", "any", ...Object.keys(SAMPLES)];

/** The functions that specs made with `plugins` may name. */
export const PLUGINS = {
  types: {
    Even: (value) => typeof value === "number" && value % 2 === 0,
    Length: { parse: (value) => value.trim().length },
  },
  checks: { short: (value) => (JSON.stringify(value).length > 30 ? "is too long" : undefined) },
};

/** A small random generator: the same seed gives the same draws. */
export function randomOf(seed) {
  let state = seed >>> 0;
  const next = () => {
    state = (state + 0x9e3779b9) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 8) / 2 ** 24;
  };
  const below = (count) => Math.floor(next() * count);
  const pick = (list) => list[below(list.length)];
  return {
    below,
    pick,
    chance: (odds) => next() < odds,
    some: (most, make) => Array.from({ length: below(most + 1) }, make),
  };
}

/** Two specs, `main` and `other`, that may chain to each other and to themselves. Options: `plugins`, `jsonSchema`, `rootPaths`. */
export function randomSpecs(random, options = {}) {
  return { main: randomBlock(random, 2, options), other: randomBlock(random, 1, options) };
}

function randomBlock(random, depth, options) {
  const { chance, pick, some } = random;
  const keys = [...new Set([pick(KEYS), ...some(3, () => pick(KEYS))])];
  const entries = keys.map((key, index) => {
    const rule = randomRule(random, depth, options);
    const sibling = pick(keys);
    if (chance(0.25)) rule.required = true;
    if (chance(0.35)) rule.default = valueFor(random, rule, {}, 2);
    const other = options.rootPaths && chance(0.4) ? `/${pick(KEYS)}${chance(0.3) ? "/a" : ""}` : sibling;
    if (other !== key && chance(0.33)) addRuleKey(random, rule, options, other);
    if (options.rootPaths && depth === 2 && chance(0.06)) rule.renamed_from = [`/gone/old${index}`];
    else if (chance(0.06)) rule.renamed_from = [`old${index}`];
    if (chance(0.05)) rule.deprecated = true;
    if (chance(0.05)) rule.secret = true;
    return [key, rule];
  });
  const settings = {
    ...(chance(0.25) && { unknown: pick(["allow", "warning", "error"]) }),
    ...(chance(0.08) && { ignore: "^x" }),
    ...(chance(0.08) && { nullable: chance(0.5) }),
    ...(chance(0.05) && {
      self: pick([{ min_length: 2 }, { type: ["dict", "str"] }, options.plugins ? { check: "short" } : {}]),
    }),
  };
  const rest = chance(0.15) ? [["__any_item__", randomRule(random, depth - 1, options)]] : [];
  return Object.fromEntries([["__spec__", settings], ...(rest.length > 0 && chance(0.5) ? [] : entries), ...rest]);
}

function randomRule(random, depth, options) {
  const { chance, pick, some } = random;
  const inner = () => randomRule(random, depth - 1, options);
  const tagged = (tag) => ({
    type: "dict",
    keys: { ...randomBlock(random, depth - 1, options), kind: { type: "str", required: true, values: [tag] } },
  });
  const structures = [
    () => ({ type: pick(["dict", "dict", ["dict", "str"], "list"]), keys: randomBlock(random, depth - 1, options) }),
    () => ({ type: pick(["dict", "list", "any", ["list", "null"]]), spec_chain: pick(["main", "other"]) }),
    () => ({ type: "list", items: inner(), ...(chance(0.4) && { unique: pick([true, true, "a"]) }) }),
    () => ({ type: "dict", items: inner(), ...(chance(0.3) && { key_format: pick(PATTERNS) }) }),
    () => ({ type: pick(["dict", "list"]) }),
    () => ({ any_of: [inner(), inner()] }),
    () => ({
      any_of: [tagged("a"), tagged("ab")],
      ...(chance(0.3) && { tag: "kind", other_tags: pick(["error", "warning", "allow"]) }),
    }),
  ];
  const type = options.plugins && chance(0.1) ? pick(["Even", "Length"]) : pick(SCALAR_TYPES);
  const rule =
    depth > 0 && chance(0.45) ? pick(structures)() : { type: chance(0.15) ? [type, pick(SCALAR_TYPES)] : type };
  if (chance(0.12)) rule.nullable = chance(0.6);
  if (chance(0.12)) rule.values = [valueFor(random, rule, {}, 1), ...some(2, () => valueFor(random, rule, {}, 1))];
  if (chance(rule.type === "str" ? 0.25 : 0.02)) rule.format = pick(PATTERNS);
  for (let turn = 0; turn < 2; turn++) if (chance(0.25)) addRuleKey(random, rule, options);
  if (chance(0.06)) rule.severity = "warning";
  return rule;
}

/** Gives a rule any key of the registry with one of its sample arguments: with `other`, one that reads that key. */
function addRuleKey({ pick }, rule, options, other?) {
  const values = SAMPLES[[rule.type].flat()[0]] ?? [];
  const isOff = (key) => (key === "check" && !options.plugins) || (key === "json_schema" && !options.jsonSchema);
  const all = RULE_KEYS.filter(({ key }) => !isOff(key)).flatMap(({ key, samples }) => {
    const [elsewhere, here] = ["\0", other].map((name) => samples(name, values));
    const reads = (index) => JSON.stringify(elsewhere[index]).includes("\\u0000");
    return here.flatMap((argument, index) => (reads(index) === (other !== undefined) ? [[key, argument]] : []));
  });
  const [key, argument] = pick(all);
  rule[key] = argument;
}

/** A value that is meant for a spec, with a mistake now and then. */
export function randomValue(random, specs, name = "main") {
  return blockValue(random, specs[name], specs, 4);
}

function junk({ pick, chance }) {
  return chance(0.7) ? pick([null, ...SCALARS]) : structuredClone(pick([[], {}, [1, 1], { a: 1 }, [{ a: "a" }]]));
}

function blockValue(random, block, specs, depth) {
  const { chance, pick, some } = random;
  const { __spec__, __any_item__: rest, ...named } = block;
  const entries = Object.entries(named)
    .filter(([, rule]) => chance(rule.required ? 0.95 : depth > 0 ? 0.6 : 0))
    .flatMap(([key, rule]) => {
      const names = rule.renamed_from && chance(0.5) ? [...rule.renamed_from, ...(chance(0.2) ? [key] : [])] : [key];
      return names.map((name) => {
        const value = valueFor(random, rule, specs, depth - 1);
        return name.startsWith("/gone/") ? ["gone", { [name.slice(6)]: value }] : [name, value];
      });
    });
  if (rest) entries.push(...some(2, () => [pick(["x", "y", "A1"]), valueFor(random, rest, specs, depth - 1)]));
  if (chance(__spec__?.unknown ? 0.3 : 0.04)) entries.push([pick(["x1", ...KEYS]), junk(random)]);
  return Object.fromEntries(chance(0.3) ? entries.reverse() : entries);
}

function valueFor(random, rule, specs, depth) {
  const { chance, pick, some } = random;
  if (chance(0.05) || depth < -2) return junk(random);
  if (chance(0.04)) return null;
  if (rule.values?.length && chance(0.8)) return JSON.parse(JSON.stringify(pick(rule.values)));
  if (rule.any_of) return valueFor(random, pick(rule.any_of), specs, depth);
  const type = pick([rule.type].flat());
  const block = rule.keys ?? specs[rule.spec_chain];
  const isMap =
    block && Object.keys(block).every((key) => key.startsWith("__") && key !== "__proto__") && block.__any_item__;
  const items = rule.items ?? (isMap && block.__any_item__);
  const item = () =>
    items
      ? valueFor(random, items, specs, depth - 1)
      : block
        ? blockValue(random, block, specs, depth - 1)
        : junk(random);
  if (type === "list") return some(depth > 0 ? 3 : 0, item);
  if (block && (type === "dict" || type === "any")) return blockValue(random, block, specs, depth);
  if (type === "dict") return Object.fromEntries(some(2, () => [pick(KEYS), item()]));
  return type === "any" ? junk(random) : pick(SAMPLES[type === "Length" ? "str" : type] ?? SAMPLES.int);
}

/** An arbitrary of `{ specs, values }`: the specs `main` and `other`, and some values for `main`. */
export function specsAndValues(options = {}, count = 12) {
  return fc.noBias(fc.noShrink(fc.integer())).map((seed) => {
    const random = randomOf(seed);
    const specs = randomSpecs(random, options);
    return { specs, values: Array.from({ length: count }, () => randomValue(random, specs)) };
  });
}
