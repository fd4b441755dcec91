import { loadPackage } from "#host";

// These ask nothing of a value, or only that a number be whole.
const WITHOUT_TEST = ["password", "binary", "float", "double", "int32", "int64"];

/** Tells whether Ajv tests a text for a `format`. It ignores one that it does not know. */
export function isCheckedFormat(name: string): boolean {
  try {
    return !WITHOUT_TEST.includes(name) && Boolean(loadPackage("ajv-formats").default.get(name as "date"));
  } catch {
    return false;
  }
}
