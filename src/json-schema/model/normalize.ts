import { type Dict, dictOf, isDict, orderedEntries } from "../../base/dict.js";
import { formatPath } from "../../base/path.js";
import { causeOf } from "../../base/system-error.js";
import { escapeRegex, quote } from "../../base/text.js";
import { compilePattern, withoutFlags } from "../../pattern/pattern.js";
import { describe } from "../../rules/describe.js";
import { InvalidSchema, type Located } from "./document.js";
import { KEYWORDS } from "./keywords.js";
import type { Schema } from "./schema.js";

const ANNOTATIONS = new Set([
  ..."title description markdownDescription default examples writeOnly".split(" "),
  ..."deprecated deprecationMessage enumDescriptions markdownEnumDescriptions".split(" "),
]);

const FLAGGED_BOUNDS = { exclusiveMinimum: "minimum", exclusiveMaximum: "maximum" };
const WHOLE_FORMATS = new Map<unknown, Dict>([
  ["int32", { multipleOf: 1, minimum: -(2 ** 31), maximum: 2 ** 31 - 1 }],
  ["int64", { multipleOf: 1 }],
]);

const FOREIGN_PIECE =
  /\\Q.*?(?:\\E|$)|\\x\{|\\[pP](?:[A-Z]|\{[A-Z][a-z]{2,}\})|\\.|(?<=\[[^\]]*|:\][^\]]*)\[:[a-z]+:\]|\[\^\](?![^[]*\])/gs;
const POSIX_CLASSES: Record<string, string | undefined> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  ascii: "\\x00-\\x7f",
  blank: "\\t ",
  cntrl: "\\x00-\\x1f\\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-/:-@\\[-`{-~",
  space: "\\t-\\r ",
  upper: "A-Z",
  word: "\\w",
  xdigit: "0-9A-Fa-f",
};

/** The keywords at the top of a schema that count in its draft, each with a sound argument. Throws if one has none. */
export function keywordsOf(located: Located): Dict {
  const original = located.schema as Dict;
  const { draft } = located.resource;
  const schema: Dict = {};
  for (const [keyword, argument] of Object.entries(withNumericBounds(original))) {
    const { argument: shape, since = 0 } = KEYWORDS.get(keyword) ?? {};
    const counts = shape ? draft >= since : ANNOTATIONS.has(keyword);
    if (!counts || argument === undefined) continue;
    if (shape && !shape.test(argument))
      throw new InvalidSchema(located, keyword, `must be ${shape.noun}, found ${formatMisfit(argument, shape.test)}`);
    schema[keyword] = argument;
  }
  // Ajv honours this keyword of OpenAPI in every draft.
  if (original.nullable === true && schema.type) schema.type = [...new Set([schema.type, "null"].flat())];
  if (!Array.isArray(schema.items)) delete schema.additionalItems;
  if (!("if" in schema)) for (const keyword of ["then", "else"]) delete schema[keyword];
  if (!("contains" in schema)) for (const keyword of ["minContains", "maxContains"]) delete schema[keyword];
  return schema;
}

/** Spells some keywords of any draft as 2020-12 does. `located` is where they are from. */
export function normalizeKeywords({ dependencies, additionalItems, ...schema }: Dict, located: Located): Schema {
  const isEmpty = (keyword: string) => (schema[keyword] as unknown[] | undefined)?.length === 0;
  if (["enum", "type", "anyOf", "oneOf"].some(isEmpty)) return false;
  if (Array.isArray(schema.items)) {
    schema.prefixItems = schema.items;
    if (additionalItems === undefined) delete schema.items;
    else schema.items = additionalItems;
  }
  const entries = isDict(dependencies) ? orderedEntries(dependencies) : [];
  for (const keyword of ["dependentRequired", "dependentSchemas"]) {
    const own = entries.filter(([, needs]) => Array.isArray(needs) === (keyword === "dependentRequired"));
    if (own.length > 0) addKeywords(schema, { [keyword]: dictOf(own) });
  }
  const whole = WHOLE_FORMATS.get(schema.format);
  if (whole) {
    delete schema.format;
    addKeywords(schema, { ...whole });
  }
  if (typeof schema.pattern === "string") schema.pattern = respell(schema.pattern, "pattern", located);
  if (isDict(schema.patternProperties)) {
    const patterns = orderedEntries(schema.patternProperties);
    schema.patternProperties = dictOf(patterns.map(([key, one]) => [respell(key, "patternProperties", located), one]));
  }
  return schema;
}

/** Makes a schema ask what some more keywords do. */
export function addKeywords(schema: Dict, more: Dict): void {
  if (!Object.keys(more).some((keyword) => keyword in schema)) Object.assign(schema, more);
  else schema.allOf = [...((schema.allOf ?? []) as Schema[]), more];
}

/** In draft-04, `exclusiveMinimum` is a flag on `minimum`. */
function withNumericBounds(original: Dict): Dict {
  let schema = original;
  for (const [flag, keyword] of Object.entries(FLAGGED_BOUNDS)) {
    if (schema[flag] === true) schema = { ...schema, [flag]: schema[keyword], [keyword]: undefined };
    else if (schema[flag] === false) schema = { ...schema, [flag]: undefined };
  }
  return schema;
}

/** Many patterns are Python's or Go's, or have needless escapes such as `\_`, which JavaScript refuses with the `u` flag. */
function respell(source: string, keyword: string, located: Located): string {
  if (isPattern(source)) return source;
  try {
    const pattern = compilePattern(source.replace(FOREIGN_PIECE, respellPiece));
    return withoutFlags(pattern) ?? new RegExp(source, "u").source;
  } catch (error) {
    throw new InvalidSchema(located, keyword, `has a bad pattern, ${quote(source)}: ${causeOf(error)}`);
  }
}

function isPattern(source: string): boolean {
  try {
    return Boolean(new RegExp(source, "u"));
  } catch {
    return false;
  }
}

/** The pieces that a spec's pattern would read in another way than Go does, or than older JavaScript does. */
function respellPiece(piece: string): string {
  if (piece === "[^]") return "[\\s\\S]";
  if (piece.startsWith("[:")) return POSIX_CLASSES[piece.slice(2, -2)] ?? piece;
  if (piece.startsWith("\\Q")) return escapeRegex(piece.replace(/^\\Q|\\E$/g, ""));
  // Go names a script without saying that it is one.
  if (/^\\[pP]\{/.test(piece)) return isPattern(piece) ? piece : piece.replace("{", "{Script=");
  return piece.replace(/^\\x\{/, "\\u{").replace(/^(\\[pP])([A-Z])$/, "$1{$2}");
}

/** Words an argument, by the one member that spoils it if the others are right. */
function formatMisfit(argument: unknown, fits: (argument: unknown) => boolean): string {
  const isList = Array.isArray(argument);
  const members = (isList || isDict(argument)) && fits(isList ? [] : {}) ? Object.entries(argument) : [];
  const [key, member] = members.find(([name, one]) => !fits(isList ? [one] : { [name]: one })) ?? [];
  return key === undefined ? describe(argument) : `${describe(member)} at ${formatPath([isList ? Number(key) : key])}`;
}
