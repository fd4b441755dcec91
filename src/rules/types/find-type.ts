import { getOwn } from "../../base/dict.js";
import { ANY, NULL } from "../kind.js";
import { basicTypes } from "./basic.js";
import { dateTypes } from "./dates.js";
import { networkTypes } from "./network.js";
import { pathTypes } from "./paths.js";
import type { TypeTest, ValueType } from "./value-type.js";

const ALIASES = { string: "str", boolean: "bool", array: "list", object: "dict", integer: "int", number: "float" };

const BUILT_IN = new Map([...basicTypes, ...pathTypes, ...dateTypes, ...networkTypes].map((type) => [type.name, type]));

/** Every name that `type` takes without a plugin. */
export const TYPE_NAMES: readonly string[] = [...BUILT_IN.keys(), ...Object.keys(ALIASES)];

/** Looks up a type by its name or alias. One that the program registered wins over a built-in one. */
export function findType(name: string, registered: Readonly<Record<string, TypeTest>> = {}): ValueType | undefined {
  const test = getOwn(registered, name) as TypeTest | undefined;
  if (test !== undefined) return registeredType(name, test);
  return BUILT_IN.get((getOwn(ALIASES, name) as string | undefined) ?? name);
}

/** The type of a user's function. A value that makes the function throw does not pass. */
export function registeredType(name: string, test: TypeTest): ValueType {
  return {
    name,
    noun: `a valid ${name}`,
    kinds: ANY & ~NULL,
    test(value: unknown) {
      try {
        const verdict: unknown = test(value);
        if (!(verdict instanceof Promise)) return Boolean(verdict);
        verdict.catch(() => undefined);
      } catch {
        // Such as `ObjectId.isValid` on a symbol.
      }
      return false;
    },
    fromText: (text) => text,
    registered: true,
    jsonSchema: undefined,
  };
}
