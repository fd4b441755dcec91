import { getOwn } from "./dict.js";
import { quote, visible } from "./text.js";

/** The keys and list indexes that lead from the top of a value to a part of it. */
export type Path = (string | number)[];

/** A step that stands for every item of a list, or for every key that no rule names. */
export type Wildcard = { any: "item" | "key" };

/** A key, an index or a wildcard. */
export type KeyStep = string | number | Wildcard;

/** A path that may stand for many: `jobs.<name>.steps[]`. */
export type KeyPath = readonly KeyStep[];

/** Every item of a list, which is written `[]` or `[*]`. */
export const ITEM: Wildcard = { any: "item" };

/** Every key of a map, which is written `*` or as any word in angle brackets. */
export const NAME: Wildcard = { any: "key" };

/** What to tell someone who typed a text that is no path. */
export const PATH_HINT = 'write it as db.port, hosts[0] or labels["example.com/team"]';

// Kubernetes' longest keys fit. A longer one is cut short, so that a file cannot flood a report.
const MAX_KEY_LENGTH = 320;

const QUOTED = /"(?:[^"\\]|\\.)*"|'[^']*'/.source;
const BARE = /(?!["'])(?:\\\.|[^.[\]])+/.source;
const BRACKETS = `(?:(?<!^)\\.)?\\[\\s*(\\d+|\\*|${QUOTED})?\\s*\\]`;
const STEP = new RegExp(`${BRACKETS}|(?:^|(?<!^)\\.)(${QUOTED}|${BARE})`, "y");
const BEFORE_EQUALS = new RegExp(`^(?:(?<=^|[.[]\\s*)(?:${QUOTED})|[^=])*`);

// Messages name the same few keys again and again.
const plainKeys = new Set<string>();
// A literal with \p{…} would cost two milliseconds at every start.
let inAnyScript: RegExp | undefined;

function isPlain(key: string): boolean {
  if (plainKeys.has(key)) return true;
  const pattern = /[^ -~]/.test(key)
    ? (inAnyScript ??= new RegExp("^[\\p{L}_$][\\p{L}\\p{N}_$-]{0,79}$", "u"))
    : /^[A-Za-z_$][\w$-]{0,79}$/;
  if (!pattern.test(key)) return false;
  if (plainKeys.size < 1000) plainKeys.add(key);
  return true;
}

/** Prints a path as `cards[1].expires` or `limits["a.b"]`, which `parsePath` reads back. The top is the empty text. */
export function formatPath(path: Readonly<Path>): string {
  let text = "";
  for (const step of path) {
    if (typeof step === "number") text += `[${step}]`;
    else if (!isPlain(step)) text += `[${step.length > MAX_KEY_LENGTH ? quote(step) : visible(JSON.stringify(step))}]`;
    else text = text === "" ? step : `${text}.${step}`;
  }
  return text;
}

/** Prints a path for the docs, as `servers[].host` or `limits.<name>`. A key that could be misread is in quotes. */
export function formatKeyPath(path: KeyPath, anyName = "<name>"): string {
  const plain = path.length === 1 ? /^\S(?:.*\S)?$/ : /^(?!'|<.+>$)[^\s.*"[\]\\]+$/;
  return path.reduce<string>((text, step) => {
    if (step === ITEM || typeof step === "number") return `${text}[${step === ITEM ? "" : String(step)}]`;
    if (typeof step !== "string" || (plain.test(step) && step !== anyName && step !== "*"))
      return (text && `${text}.`) + (typeof step === "string" ? step : anyName);
    return path.length === 1 ? JSON.stringify(step) : `${text}[${JSON.stringify(step)}]`;
  }, "");
}

/**
 * Reads a path as a person types it, or as a message or the docs print it; `undefined` if it is none. A key with special
 * characters stands in quotes, after a dot or in brackets, or has a backslash before each dot.
 */
export function parseKeyPath(text: string): KeyPath | undefined {
  const path: KeyStep[] = [];
  STEP.lastIndex = 0;
  while (STEP.lastIndex < text.length) {
    const match = STEP.exec(text);
    if (match === null) return undefined;
    const [, inBrackets, afterDot] = match;
    const step = afterDot === undefined ? stepInBrackets(inBrackets) : stepAfterDot(afterDot);
    if (step === undefined) return undefined;
    path.push(step);
  }
  return path;
}

/** Reads the path of one value; `undefined` if the text is no path, or has a wildcard. */
export function parsePath(text: string): Path | undefined {
  const path = parseKeyPath(text);
  return path?.every((step) => typeof step !== "object") ? [...path] : undefined;
}

/** Splits `PATH=VALUE` at the first `=` that is not in a quoted key. With no such `=` there is no value. */
export function splitAssignment(text: string): { key: string; value: string | undefined } {
  const key = BEFORE_EQUALS.exec(text)![0];
  return { key, value: key === text ? undefined : text.slice(key.length + 1) };
}

function stepInBrackets(written: string | undefined): KeyStep | undefined {
  if (written === undefined || written === "*") return ITEM;
  return /^\d/.test(written) ? Number(written) : unquote(written);
}

function stepAfterDot(written: string): KeyStep | undefined {
  if (/^["']/.test(written)) return unquote(written);
  return /^(?:\*|<[^<>]+>)$/.test(written) ? NAME : written.replaceAll("\\.", ".");
}

/** Double quotes have JSON's escapes, and single quotes have none. */
function unquote(quoted: string): string | undefined {
  if (quoted.startsWith("'")) return quoted.slice(1, -1);
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return undefined;
  }
}

/** Reads one step of a JSON Pointer, in which `~1` is a slash and `~0` a tilde. */
export function unescapeStep(step: string): string {
  return step.replaceAll("~1", "/").replaceAll("~0", "~");
}

/** Tells whether `path` is `prefix` or lies inside it. */
export function startsWith(path: Readonly<Path>, prefix: Readonly<Path>): boolean {
  return prefix.length <= path.length && prefix.every((step, index) => step === path[index]);
}

/** The smallest value that has `part` under the keys of a path. An index only says that there is a list. */
export function nestedAt(path: Readonly<Path>, part: unknown): unknown {
  return path.reduceRight((inner, step) => (typeof step === "number" ? [inner] : { [step]: inner }), part);
}

/** The part of a value at a path, if it has one. */
export function partAt(value: unknown, path: Readonly<Path>): unknown {
  let part = value;
  for (const step of path) part = typeof part === "object" && part !== null ? getOwn(part, step) : undefined;
  return part;
}

/** A path as the key of a map. */
export function pathKey(path: Readonly<Path>): string {
  return JSON.stringify(path);
}
