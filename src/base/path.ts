import { quote } from "./text.js";

/** The keys and list indexes that lead from the top of a value to a part of it. */
export type Path = (string | number)[];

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

/** Prints a path as `cards[1].expires` or `limits["a.b"]`; the empty path gives the empty text. */
export function formatPath(path: Readonly<Path>): string {
  let text = "";
  for (const step of path) {
    if (typeof step === "number") text += `[${step}]`;
    else if (!isPlain(step)) text += `[${quote(step)}]`;
    else text = text === "" ? step : `${text}.${step}`;
  }
  return text;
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
