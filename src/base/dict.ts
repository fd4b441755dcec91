/** A block of a configuration: an object that is used as a map of keys to values. */
export type Dict = Record<string, unknown>;

// JavaScript lists number-like keys first, so their written order is kept beside them. A registered symbol, because
// each entry of the package is bundled on its own.
const KEY_ORDER = Symbol.for("specdir.keyOrder");
type Ordered = { [KEY_ORDER]?: readonly string[] };

/** Tells whether a value is an object literal or came from a parser: no class made it. */
export function isPlainDict(value: unknown): value is Dict {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Object.prototype || prototype === null || isObjectPrototype(prototype);
}

/** A test runner's `node:vm` context has an `Object.prototype` of its own. */
function isObjectPrototype(prototype: object): boolean {
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}

/** Tells whether a value can be a block: an instance of a user's class can; a list, a `Map` or a `Date` cannot. */
export function isDict(value: unknown): value is Dict {
  // Asking for the prototype is a slow call where values have many shapes.
  if (typeof value === "object" && value?.constructor === Object) return true;
  return isPlainDict(value) || Object.prototype.toString.call(value) === "[object Object]";
}

/** Reads a key, ignoring what the dict only inherits. */
export function getOwn(dict: object, key: string | number): unknown {
  return Object.hasOwn(dict, key) ? (dict as Dict)[key] : undefined;
}

/**
 * Reads a key as a program would, also by a getter of the dict's class; but no method, and nothing of `Object`. A value
 * that is only inherited is a fallback, and so does not count where the key `isRequired`.
 */
export function getKey(dict: Dict, key: string, isRequired = false): unknown {
  const value = dict[key];
  if (value === undefined || Object.hasOwn(dict, key)) return value;
  let owner = Object.getPrototypeOf(dict) as object | null;
  while (owner !== null && !Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner) as object | null;
  if (typeof value === "function" || (owner !== null && isObjectPrototype(owner))) return undefined;
  return isRequired && owner !== null && !Object.getOwnPropertyDescriptor(owner, key)?.get ? undefined : value;
}

/** Sets a key of any name; plain assignment would take `__proto__` for the prototype. */
export function setOwn(dict: Dict, key: string, value: unknown): void {
  if (key in dict && !Object.hasOwn(dict, key)) {
    Object.defineProperty(dict, key, { value, writable: true, enumerable: true, configurable: true });
  } else dict[key] = value;
}

/** The keys of a dict in the order in which they were written, where that was recorded. */
export function orderedKeys(dict: object): string[] {
  const keys = Object.keys(dict);
  const written = (dict as Ordered)[KEY_ORDER];
  return written ? [...new Set([...written.filter((key) => Object.hasOwn(dict, key)), ...keys])] : keys;
}

/** Records the written order of a dict's keys, if JavaScript would list them in another. */
export function keepOrder<Target extends object>(dict: Target, written: readonly string[]): Target {
  if (Object.keys(dict).some((key, index) => key !== written[index])) {
    Object.defineProperty(dict, KEY_ORDER, { value: written, configurable: true });
  }
  return dict;
}

/** Copies the top of a dict, with its class and its written order. */
export function copyDict(dict: Dict): Dict {
  // V8 is slow to add keys to what a spread made; but assigning `__proto__` would set the prototype.
  const result = Object.hasOwn(dict, "__proto__") ? { ...dict } : Object.assign({}, dict);
  const prototype = Object.getPrototypeOf(dict) as object | null;
  if (prototype !== Object.prototype) Object.setPrototypeOf(result, prototype);
  const written = (dict as Ordered)[KEY_ORDER];
  return written ? Object.defineProperty(result, KEY_ORDER, { value: written, configurable: true }) : result;
}

/** Tells whether a plain copy of an object literal is complete. Where dicts have many shapes, `copyDict` asks more slowly. */
export function hasPlainKeys(dict: Dict): boolean {
  for (const key in dict) {
    const first = key.charCodeAt(0);
    if (key === "__proto__" || (first >= 0x30 && first <= 0x39)) return false;
  }
  return true;
}

/** The entries of a dict, in written order. */
export function orderedEntries<Value>(dict: Readonly<Record<string, Value>>): [string, Value][] {
  return orderedKeys(dict).map((key) => [key, dict[key] as Value]);
}

/** Builds a dict that keeps the order of the entries, whatever their keys are. */
export function dictOf<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  const list = [...entries];
  return keepOrder(
    Object.fromEntries(list),
    list.map(([key]) => key),
  );
}

/** One value laid over another, key by key. */
export function overlay(below: unknown, above: unknown): unknown {
  if (above === undefined) return below;
  if (!isDict(below) || !isDict(above)) return above;
  const keys = new Set([...orderedKeys(above), ...orderedKeys(below)]);
  return dictOf([...keys].map((key) => [key, overlay(getOwn(below, key), getOwn(above, key))]));
}
