import { getOwn } from "../../base/dict.js";
import { didYouMean } from "../../base/nearest.js";
import type { Path } from "../../base/path.js";
import { causeOf } from "../../base/system-error.js";
import { quote } from "../../base/text.js";
import type { Check, Finding, RuleKey } from "../constraint.js";
import { ANY } from "../kind.js";

function run(name: string, check: Check, value: unknown): Finding[] {
  const fails = `does not pass the check ${quote(name)}`;
  const finding = (message: unknown, at: Path = []): Finding =>
    typeof message === "string" && message !== ""
      ? { code: "check", says: message, own: true, discreet: fails, at }
      : { code: "check", says: fails, at };
  let outcome: unknown;
  try {
    outcome = check(value as never);
  } catch (error) {
    return [finding(`the check ${quote(name)} threw: ${causeOf(error)}`)];
  }
  if (outcome === undefined || outcome === null || outcome === true) return [];
  if (outcome instanceof Promise) {
    outcome.catch(() => undefined);
    return [finding(`the check ${quote(name)} returned a promise, but checks must be synchronous`)];
  }
  // Whatever else comes back, `false` included, must not pass for "all is well".
  return [outcome].flat().map((entry: unknown) => {
    if (typeof entry !== "object" || entry === null) return finding(entry);
    const { message, path } = entry as { message?: unknown; path?: Path };
    return finding(message, [path ?? []].flat());
  });
}

/** `check`: a function that the program registered. */
export const check: RuleKey<"check"> = (name, { checks, describeOnly, fault }) => {
  const registered = getOwn(checks, name) as Check | undefined;
  if (registered === undefined && !describeOnly) {
    const hint = didYouMean(name, Object.keys(checks)) ?? "register it with the option checks, or with --plugin";
    fault(`names the unknown check ${quote(name)}`, hint);
  }
  return {
    key: "check",
    kinds: ANY,
    late: true,
    runsUserCode: true,
    check: (value) => registered && run(name, registered, value),
    words: () => ["passes the check ", { code: name }],
    jsonSchema: () => undefined,
  };
};
