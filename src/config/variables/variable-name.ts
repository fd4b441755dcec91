/** A key as a part of a variable's name: `timeoutMs` and `timeout-ms` are `TIMEOUT_MS`, and `IS_E2E` is itself. */
export function upperSnake(key: string): string {
  return key
    .replace(/([a-z]\d*(?=[A-Z])|\d(?=[A-Z][a-z]))/g, "$1_")
    .replace(/([A-Z])([A-Z][a-z]{2})/g, "$1_$2")
    .replace(/[^\w\u00c0-\uffff]/g, "_")
    .toUpperCase();
}
