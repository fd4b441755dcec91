/**
 * The ways to spell a key in a variable's name, the right one first: `timeoutMs` and `timeout-ms` are `TIMEOUT_MS`.
 * `IS_E2E` is itself, but was `IS_E2_E` in the first release, and that name still works.
 */
export function spellings(key: string): [string, string] {
  const spell = (formatEnd: RegExp) =>
    key
      .replace(formatEnd, "$1_")
      .replace(/([A-Z])([A-Z][a-z]{2})/g, "$1_$2")
      .replace(/[^\w\u00c0-\uffff]/g, "_")
      .toUpperCase();
  return [spell(/([a-z]\d*(?=[A-Z])|\d(?=[A-Z][a-z]))/g), spell(/([a-z\d])(?=[A-Z])/g)];
}

/** A key as a part of a variable's name. */
export function upperSnake(key: string): string {
  return spellings(key)[0];
}
