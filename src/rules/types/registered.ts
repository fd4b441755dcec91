import { causeOf } from "../../base/system-error.js";
import { ANY, NULL } from "../kind.js";
import { refuse } from "../step.js";
import { defineType, type ValueType } from "./value-type.js";

/** A function of the program that says what passes. */
export type TypeTest = (value: unknown) => boolean;

/** A type of the program: a test, or a `parse` that returns the loaded value or throws. */
export type RegisteredType = TypeTest | { parse(value: unknown): unknown };

/** Tells whether a value can be registered as a type. */
export function isRegisteredType(given: unknown): given is RegisteredType {
  return typeof given === "function" || typeof (given as { parse?: unknown } | null | undefined)?.parse === "function";
}

/** Tells whether a user's function gave a promise, and keeps its rejection from ending the process. */
export function dropsPromise(outcome: unknown): boolean {
  if (Object.prototype.toString.call(outcome) !== "[object Promise]") return false;
  (outcome as Promise<unknown>).catch(() => undefined);
  return true;
}

/** The step of a registered type. A value that makes the function throw does not pass. */
export function registeredType(name: string, registered: RegisteredType): ValueType {
  const noun = `a valid ${name}`;
  const parses = typeof registered !== "function";
  const because = (found: unknown, cause: string) =>
    parses ? refuse({ code: "type", message: `must be ${noun}`, found, cause }) : undefined;
  return defineType({
    name,
    noun,
    takes: ANY & ~NULL,
    ...(parses && { gives: ANY }),
    samples: [],
    registered: true,
    isExternal: true,
    parse(value: unknown) {
      try {
        const outcome: unknown = parses ? registered.parse(value) : registered(value);
        if (dropsPromise(outcome)) return because(value, "its parse returned a promise, but must be synchronous");
        if (!parses) return outcome ? value : undefined;
        return outcome === undefined ? because(value, "its parse returned nothing") : outcome;
      } catch (error) {
        return because(value, causeOf(error));
      }
    },
    fromText: (text) => text,
  });
}
