import { didYouMean } from "./nearest.js";
import { quote } from "./text.js";

/** Throws for an option that is not known, since a misspelt one would silently not happen. */
export function refuseUnknown(what: string, given: object, known: readonly string[]): void {
  const name = Object.keys(given).find((key) => !known.includes(key));
  if (name === undefined) return;
  throw new TypeError(
    `there is no ${what} ${quote(name)} (${didYouMean(name, known) ?? `there are ${known.join(", ")}`})`,
  );
}
