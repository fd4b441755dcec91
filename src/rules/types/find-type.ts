import { getOwn } from "../../base/dict.js";
import type { Platform } from "../platform.js";
import { basicTypes } from "./basic.js";
import { bytes } from "./bytes.js";
import { dateTypes } from "./dates.js";
import { duration } from "./duration.js";
import { networkTypes, url } from "./network.js";
import { existingPathTypes, pathTypes } from "./paths.js";
import { type RegisteredType, registeredType } from "./registered.js";
import type { ValueType } from "./value-type.js";

/** The built-in types that need nothing but the value. */
export const TYPES: readonly ValueType[] = [
  ...basicTypes,
  ...pathTypes,
  ...dateTypes,
  ...networkTypes,
  url,
  duration,
  bytes,
];

const ALIASES = { string: "str", boolean: "bool", array: "list", object: "dict", integer: "int", number: "float" };

const BY_NAME = new Map(TYPES.map((type) => [type.name, type]));

/** Every name that `type` takes without a plugin. */
export const TYPE_NAMES: readonly string[] = [
  ...BY_NAME.keys(),
  ...pathTypes.map(({ name }) => `${name}:exist`),
  ...Object.keys(ALIASES),
];

/** Looks up a type by its name or alias. One that the program registered wins over a built-in one. */
export function findType(
  name: string,
  registered: Readonly<Record<string, RegisteredType>> = {},
  platform: Platform = {},
): ValueType | undefined {
  const own = getOwn(registered, name) as RegisteredType | undefined;
  if (own !== undefined) return registeredType(name, own);
  const builtIn = BY_NAME.get((getOwn(ALIASES, name) as string | undefined) ?? name);
  return builtIn ?? existingPathTypes(platform).find((type) => type.name === name);
}
