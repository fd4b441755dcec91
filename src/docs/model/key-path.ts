import { ITEM, type KeyPath, type KeyStep, type Path } from "../../base/path.js";

export { formatKeyPath, ITEM, type KeyPath, type KeyStep, NAME, parseKeyPath, type Wildcard } from "../../base/path.js";

const ANY_NAME = "<name>";

/** Tells whether a step leads into a list. */
export function isItem(step: KeyStep | undefined): boolean {
  return step === ITEM || typeof step === "number";
}

/** One of the paths that a path stands for, with `name` for each key that is left open. */
export function samplePath(path: KeyPath, name = ANY_NAME): Path {
  return path.map((step) => (typeof step === "object" ? (step === ITEM ? 0 : name) : step));
}
