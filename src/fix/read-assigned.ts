import { type Dict, dictOf, isDict, orderedEntries } from "../base/dict.js";
import { formatPath, type Path } from "../base/path.js";
import type { LayeredValue } from "../config/layered-value.js";
import type { File } from "../config/layers/layer.js";
import { type SetChange, valueAt } from "../edit/change.js";
import { definitionOf } from "../formats/formats.js";
import { integerOf } from "../formats/tree/node.js";
import { rulesAt } from "../rules/graph.js";
import { INT, NUMBER, TEXT } from "../rules/kind.js";
import { type Rule, settingsOf } from "../rules/rule.js";
import { readJson } from "../rules/types/basic.js";
import { printsAsWritten } from "../rules/types/printed.js";
import { losesDigits, readText } from "../validate/read-text.js";
import { isOldYaml } from "./fix.js";
import { PLAIN_NUMBER } from "./mend-value.js";

const LEADING_ZERO = /^0[0-7]+$/;
const PREFIXED = /^0(?:o[0-7]+|x[\da-fA-F]+)$/;

/** Thrown when an assignment cannot be carried out. It never quotes a value. */
export class RefusedAssignment extends Error {}

/** What a person typed for a path, with what the rules' types read it as. */
export interface TypedText {
  path: Path;
  text: string;
  read: unknown;
}

/** The value that a typed text means in a file, and how to write it there. */
export function readAssigned(
  loaded: LayeredValue,
  file: File,
  typed: TypedText,
): Pick<SetChange, "value" | "spelling"> {
  if (file.document.untyped) return { value: asTexts(file, typed) };
  const { path, text } = typed;
  const value = meaningOf(loaded, file, typed);
  if (losesDigits(text, value))
    throw new RefusedAssignment(`${formatPath(path)} has an integer beyond 2^53, which would be rounded`);
  const spelling = (scalar: unknown, steps: Readonly<Path>) =>
    typeof scalar === "number"
      ? spellNumber(loaded.root, file, [...path, ...steps], scalar, steps.length === 0 ? text : "")
      : undefined;
  return { value, spelling };
}

/** Tells whether the rules at a path take nothing but a float. To TOML's readers, 2 and 2.0 are of different types. */
export function isFloatAt(root: Rule, path: Readonly<Path>): boolean {
  const types = typesAt(root, path);
  return types.length > 0 && types.every(({ name }) => name === "float");
}

/** Tells whether the first type of the rules at a path takes only whole numbers, as `int` and `port` do. */
export function isIntegerAt(root: Rule, path: Readonly<Path>): boolean {
  const [first] = typesAt(root, path);
  return first !== undefined && (first.takes & NUMBER) === INT;
}

/** Tells whether a number is written with a point or an exponent. */
export function isSpeltAsFloat(text: string): boolean {
  return /^[-+]?[\d_]+[.eE]/.test(text);
}

function typesAt(root: Rule, path: Readonly<Path>) {
  return rulesAt(root, path).flatMap((rule) => rule.types.filter(({ name }) => name !== "any"));
}

/** The scalar at a path as the file has it, if it has one without quotes. */
function bareAt({ document }: File, path: Readonly<Path>): string {
  const { node, depth } = document.find(path);
  return depth === path.length && node.kind === "scalar" && node.bare ? document.text.slice(node.start, node.end) : "";
}

/** In INI, a list is a repeated key where it was one, and a dict at the top is a section. */
function asTexts({ document }: File, { path, text, read }: TypedText): unknown {
  const textOf = (part: unknown) => (typeof part === "string" ? part : JSON.stringify(part));
  if (Array.isArray(read) && Array.isArray(valueAt(document.value, path))) return read.map(textOf);
  // One item a line stays so, since the file's own program may know no commas.
  const hasLines = String(valueAt(document.value, path)).includes("\n");
  if (Array.isArray(read) && hasLines && !text.startsWith("[")) return text.split(/\s*[,\n]\s*/).join("\n");
  if (!isDict(read) || path.length > 1) return text;
  return dictOf(orderedEntries(read as Dict).map(([key, part]) => [key, textOf(part)]));
}

function meaningOf({ root, merged }: LayeredValue, file: File, { path, text, read }: TypedText): unknown {
  const rules = rulesAt(root, path);
  const types = typesAt(root, path);
  const isUnread = read === text || read === undefined;
  const takesText = types.some(({ name }) => name === "str");
  const hasNull = settingsOf(root).null === "remove" || isNullable(root, path);
  // Under a rule for texts the word is a text, unless the spec gives null a meaning. Then quotes make it one.
  if (text === "null" && (hasNull || !takesText)) return null;
  if (text === '"null"' && hasNull) return "null";

  // The file's own program expects the bare number.
  if (PLAIN_NUMBER.test(text) && rules.some(({ unit }) => unit && read === text + unit)) return Number(text);

  const old = valueAt(merged.value, path);
  // For a template, 9000 and false are what they look like, unless the text that they replace looks so too.
  const printed = types.every(({ printedAs }) => printedAs) && types.find(({ printedAs }) => printedAs === TEXT);
  if (printed) return typeof old === "string" && printed.fromText(old) !== old ? text : printed.fromText(text);

  // With no type to go by, a text stays one where there was one, and is otherwise what it looks like.
  const isFree = types.length === 0 && isUnread && typeof old !== "string";
  const isMisprinted =
    settingsOf(root).scalars === "printed" && PLAIN_NUMBER.test(text) && !printsAsWritten(Number(text), text);
  if (isFree && isMisprinted && typeof old !== "number") return text;
  const takesInteger = typeof read === "number" || (!takesText && types.some(({ takes }) => takes & INT));
  if (takesInteger || (isFree && typeof old === "number")) {
    if (PREFIXED.test(text)) return integerOf(text);
    if (LEADING_ZERO.test(text)) return readLeadingZero(file, path, text);
  }
  const hasOctalItem = (item: string) => LEADING_ZERO.test(item) && Number(item) > 7;
  if (Array.isArray(read) && text.split(/\s*,\s*/).some((item) => hasOctalItem(item) && read.includes(Number(item))))
    throw new RefusedAssignment(`${formatPath(path)} has a number that starts with 0: set that item by its index`);

  const isLiteral = isFree && (PLAIN_NUMBER.test(text) || /^(?:true$|false$|[[{])/.test(text));
  const value = (isLiteral ? readJson(text, () => true) : undefined) ?? (read === undefined ? text : read);
  return typeof value === "number" && /^-?(?:0|[1-9]\d*)$/.test(text) ? integerOf(text) : value;
}

function readLeadingZero(file: File, path: Path, text: string): number | bigint {
  const old = bareAt(file, path);
  const wasOctal = /^0o?[0-7]+$/.test(old) && valueAt(file.document.value, path) !== Number(old.replace("o", ""));
  if (wasOctal || Number(text) < 8) return integerOf(`0o${text}`);
  // To a reader of YAML 1.1, which a file with 0644 is likely to have, 0o600 is a text.
  const advice =
    definitionOf(file.format).layout === "indentation" && LEADING_ZERO.test(old)
      ? "give --yaml 1.1 if the file's numbers are octal"
      : "start it with 0o";
  throw new RefusedAssignment(
    `${formatPath(path)} is given a number that starts with 0, which can be octal or decimal: ${advice}, or leave the 0 out`,
  );
}

/** A number is written as the one that it replaces was, or else as it was typed. */
function spellNumber(root: Rule, file: File, path: Path, value: number, text: string): string | undefined {
  const old = bareAt(file, path);
  const lead = isOldYaml(file) ? "0" : "0o";
  const wasOctal = old.startsWith(lead) && /^0o?[0-7]+$/.test(old);
  const isOctal = wasOctal || (/^0o?[0-7]+$/.test(text) && value !== Number(text.replace("o", "")));
  if (isOctal && Number.isInteger(value) && value > 0) return lead + value.toString(8);
  if (PREFIXED.test(text)) return text;
  const isInteger = isIntegerAt(root, path);
  if (text.includes(".") && PLAIN_NUMBER.test(text) && !isInteger) return text;
  const staysFloat = isFloatAt(root, path) || (!isInteger && isSpeltAsFloat(old));
  return definitionOf(file.format).layout === "tables" && staysFloat && Number.isInteger(value)
    ? `${value}.0`
    : undefined;
}

/** The text that gives a typed text in a format that has only text. Under a rule for texts, none gives null. */
export function asUntyped(root: Rule, path: Path, text: string): string {
  const rules = rulesAt(root, path);
  if (!isNullable(root, path) || readText(rules, "null") === null) return text;
  if (text !== "null") return text === '"null"' ? "null" : text;
  throw new RefusedAssignment(
    `${formatPath(path)} would be the word "null", since this format has only text: use --unset, or put the word in double quotes`,
  );
}

function isNullable(root: Rule, path: Path): boolean {
  const hasType = typesAt(root, path).some(({ name }) => name === "null");
  return hasType || rulesAt(root, path).some(({ nullable }) => nullable);
}
