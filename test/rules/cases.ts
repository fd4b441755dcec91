import { expect, test } from "vitest";
import { formatPath } from "../../src/base/path.js";
import { quietLoader } from "../support/loader.js";

/** An issue in short: `range port`, with `?` in front for a warning. */
export const brief = ({ code, path, severity }) =>
  `${severity === "warning" ? "?" : ""}${code} ${formatPath(path)}`.trim();

/**
 * Defines a test for each entry of `{ title: { spec, others?, options?, cases } }`. A case is `[input, issues, more?]`,
 * where `more` has the `value` after defaults, or what the first issue `says`. Each runs in both tiers.
 */
export function testSpecs(groups) {
  for (const [title, { spec, others, options, plugins, cases }] of Object.entries(groups)) {
    test(title, () => {
      const loader = quietLoader({ main: spec, ...others }, plugins);
      for (const rounds of [1, 300]) {
        for (const [input, issues, { value, says } = {}] of cases) {
          for (let round = 1; round < rounds; round++) loader.validate("main", input, options);
          const result = loader.validate("main", input, options);
          const label = JSON.stringify({ input, issues: result.issues });
          expect(result.issues.map(brief), label).toEqual(issues);
          expect(result.ok).toBe(issues.every((issue) => issue.startsWith("?")));
          if (value !== undefined) expect(JSON.parse(JSON.stringify(result.value)), label).toEqual(value);
          const [{ message, hint } = {}] = result.issues;
          if (says !== undefined) expect(hint ? `${message} (${hint})` : message).toBe(says);
        }
      }
    });
  }
}

/** The group of one rule for the required key `v`, from the values that pass and those that fail with a code. */
export function ruleCases(rule, passing, code, failing, plugins?) {
  const cases = [...passing.map((v) => [{ v }, []]), ...failing.map((v) => [{ v }, [`${code} v`]])];
  return { spec: { v: { required: true, ...rule } }, cases, plugins };
}
