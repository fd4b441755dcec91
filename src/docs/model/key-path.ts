import type { Path } from "../../base/path.js";

/** A step that stands for every item of a list, or for every key that no rule names. */
export type Wildcard = { any: "item" | "key" };

/** A key, an index or a wildcard. */
export type KeyStep = string | number | Wildcard;

/** A path that may stand for many: `jobs.<name>.steps[]`. */
export type KeyPath = readonly KeyStep[];

export const ITEM: Wildcard = { any: "item" };
export const NAME: Wildcard = { any: "key" };

const ANY_NAME = "<name>";
const STEP = /\[\s*(?:(\d+)|\*?|("(?:[^"\\]|\\.)*")|'([^']*)')\s*\]|\.?(?:("(?:[^"\\]|\\.)*")|([^.[]+))/y;

/** Tells whether a step leads into a list. */
export function isItem(step: KeyStep | undefined): boolean {
  return step === ITEM || typeof step === "number";
}

/** Prints a path as `tls.cert`, `servers[].host` or `limits.<name>`. A key that could be misread is in quotes. */
export function formatKeyPath(path: KeyPath, anyName = ANY_NAME): string {
  const plain = path.length === 1 ? /^\S(?:.*\S)?$/ : /^[^\s.*"[\]]+$/;
  return path.reduce<string>((text, step) => {
    if (isItem(step)) return `${text}[${step === ITEM ? "" : String(step)}]`;
    if (typeof step !== "string" || (plain.test(step) && step !== anyName && step !== "*"))
      return (text && `${text}.`) + (typeof step === "string" ? step : anyName);
    return path.length === 1 ? JSON.stringify(step) : `${text}[${JSON.stringify(step)}]`;
  }, "");
}

/** Reads a path as an issue or the docs print it; `undefined` if it is neither. */
export function parseKeyPath(text: string): KeyPath | undefined {
  const path: KeyStep[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < text.length;) {
    const match = STEP.exec(text);
    if (match === null) return undefined;
    const [, index, inBrackets, inApostrophes, quoted = inBrackets, bare] = match;
    const key = quoted === undefined ? inApostrophes : unquote(quoted);
    if (bare !== undefined) path.push(bare === ANY_NAME || bare === "*" ? NAME : bare);
    else path.push(key ?? (index === undefined ? ITEM : Number(index)));
  }
  return path;
}

/** One of the paths that a path stands for, with `name` for each key that is left open. */
export function samplePath(path: KeyPath, name = ANY_NAME): Path {
  return path.map((step) => (typeof step === "object" ? (step === ITEM ? 0 : name) : step));
}

function unquote(quoted: string): string {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return quoted.slice(1, -1);
  }
}
