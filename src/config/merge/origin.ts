import { getOwn } from "../../base/dict.js";
import { parsePath, type Path } from "../../base/path.js";
import type { Source } from "../layers/layer.js";
import type { LayeredValue } from "../layered-value.js";

/** Where a value came from. */
export type Origin =
  { file: string; line: number } | { env: string } | { arg: string } | { override: true } | { default: true };

/** The origin of the value at a path; `undefined` if there is no such value. */
export function originOf(loaded: LayeredValue, given: Readonly<Path> | string): Origin | undefined {
  const memberOf = (value: unknown, step: string | number) =>
    typeof value === "object" && value !== null ? getOwn(value, step) : undefined;
  const steps = typeof given === "string" ? parsePath(given) : given;
  // A text that leads nowhere as a path may be one key at the top.
  const path = steps?.reduce(memberOf, loaded.value) === undefined && typeof given === "string" ? [given] : steps!;
  const final = path.reduce(memberOf, loaded.value);
  if (final === undefined) return undefined;
  const source = loaded.trace(path).sources.at(-1);
  return source === undefined ? { default: true } : originIn(source);
}

/** Where a source is. */
export function originIn(source: Source): Origin {
  const { layer } = source;
  const { file, line = 1, env, arg } = layer.locate?.(source, { code: "check", message: "", isAboutKey: true }) ?? {};
  if (file !== undefined) return { file, line };
  return env ? { env } : arg ? { arg } : layer.kind === "default" ? { default: true } : { override: true };
}
