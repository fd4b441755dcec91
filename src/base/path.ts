import { quote } from "./text.js";

/** The keys and list indexes that lead from the top of a value to a part of it. */
export type Path = (string | number)[];

const PLAIN_KEY = /^[\p{L}_$][\p{L}\p{N}_$-]{0,79}$/u;

/** Prints a path as `cards[1].expires` or `limits["a.b"]`; the empty path gives the empty text. */
export function formatPath(path: Readonly<Path>): string {
  let text = "";
  for (const step of path) {
    if (typeof step === "number") text += `[${step}]`;
    else if (!PLAIN_KEY.test(step)) text += `[${quote(step)}]`;
    else text = text === "" ? step : `${text}.${step}`;
  }
  return text;
}

/** Tells whether `path` is `prefix` or lies inside it. */
export function startsWith(path: Readonly<Path>, prefix: Readonly<Path>): boolean {
  return prefix.length <= path.length && prefix.every((step, index) => step === path[index]);
}
