import { ITEM, type KeyPath, type KeyStep, type Path } from "../../base/path.js";

export { ITEM, type KeyPath, type KeyStep, NAME, parseKeyPath, type Wildcard } from "../../base/path.js";

const ANY_NAME = "<name>";

/** Tells whether a step leads into a list. */
export function isItem(step: KeyStep | undefined): boolean {
  return step === ITEM || typeof step === "number";
}

/** Prints a path as `tls.cert`, `servers[].host` or `limits.<name>`. A key that could be misread is in quotes. */
export function formatKeyPath(path: KeyPath, anyName = ANY_NAME): string {
  const plain = path.length === 1 ? /^\S(?:.*\S)?$/ : /^(?!'|<.+>$)[^\s.*"[\]\\]+$/;
  return path.reduce<string>((text, step) => {
    if (isItem(step)) return `${text}[${step === ITEM ? "" : String(step)}]`;
    if (typeof step !== "string" || (plain.test(step) && step !== anyName && step !== "*"))
      return (text && `${text}.`) + (typeof step === "string" ? step : anyName);
    return path.length === 1 ? JSON.stringify(step) : `${text}[${JSON.stringify(step)}]`;
  }, "");
}

/** One of the paths that a path stands for, with `name` for each key that is left open. */
export function samplePath(path: KeyPath, name = ANY_NAME): Path {
  return path.map((step) => (typeof step === "object" ? (step === ITEM ? 0 : name) : step));
}
