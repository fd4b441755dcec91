import { tokenize } from "./tokenize.js";

/** Tells whether a pattern is valid in JSON Schema and means exactly the same in a spec. */
export function meansTheSame(source: string): boolean {
  try {
    new RegExp(source, "u");
  } catch {
    return false;
  }
  // Only later versions of Node take flags on a group, and a spec must mean the same on all of them.
  return !/\[\^?\]|\(\?[ims-]/.test(source) || !tokenize(source).some((token) => /^(\[\^?\]|\(\?[ims-])/.test(token));
}
