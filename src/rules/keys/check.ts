import type { Finding } from "../../base/finding.js";
import type { Path } from "../../base/path.js";
import { causeOf } from "../../base/system-error.js";
import { quote } from "../../base/text.js";
import { ANY } from "../kind.js";
import type { Check, RuleKey } from "../rule-key.js";
import { Refusal } from "../step.js";
import { dropsPromise } from "../types/registered.js";

function findingsOf(name: string, check: Check, value: unknown): Finding[] {
  const fails = `does not pass the check ${quote(name)}`;
  const finding = (message: unknown, path: Path = []): Finding =>
    typeof message === "string" && message !== ""
      ? { code: "check", message, isForeign: true, redacted: fails, path }
      : { code: "check", message: fails, path };
  let outcome: unknown;
  try {
    outcome = check(value as never);
  } catch (error) {
    return [finding(`the check ${quote(name)} threw: ${causeOf(error)}`)];
  }
  if (outcome === undefined || outcome === null || outcome === true) return [];
  if (dropsPromise(outcome))
    return [finding(`the check ${quote(name)} returned a promise, but checks must be synchronous`)];
  // Whatever else comes back, `false` included, must not pass for "all is well".
  return [outcome].flat().map((entry: unknown) => {
    if (typeof entry !== "object" || entry === null) return finding(entry);
    const { message, path } = entry as { message?: unknown; path?: Path };
    return finding(message, [path ?? []].flat());
  });
}

/** `check`: a function that the program registered. */
export const check: RuleKey<"check"> = {
  key: "check",
  samples: () => ["short"],
  link(name, linking) {
    const registered = linking.check(name);
    return {
      key: "check",
      argument: name,
      stage: "late",
      takes: ANY,
      isExternal: true,
      run(value) {
        const findings = registered ? findingsOf(name, registered, value) : [];
        return findings.length === 0 ? value : new Refusal(findings);
      },
      words: () => ["passes the check ", { code: name }],
    };
  },
};
