import { expect, test } from "vitest";
import { endsQuickly } from "../../src/pattern/ends-quickly.js";

const many = "a".repeat(40);

test.each([
  [/^(a+)+$/u, many],
  [/^(a+)+$/u, `!${many}`],
  [/^(.+\/)+(.+)\.ya?ml(@.+)?$/u, "octo-org/repository/.github/workflows/build.yml@main"],
  [/^(?!x)([a-z]+-)*[a-z]{1,63}$/iu, "one-Two-three-four-five-six"],
])("%s needs no time-out for %s", (regex, text) => expect(endsQuickly(regex, text)).toBe(true));

test.each([
  [/^(a+)+$/u, `${many}!`],
  [/^(a+)+$/u, `${many}é`],
  [/^(?:(a+)+b|a*)/u, many],
  [/^a*?(?:(a+)+b|$)/u, many],
  [/^(?=(a+)+b)|a/u, many],
  [/^(a+)+(?<!a)$/u, many],
  [/^(a|a){41,50}$/u, many],
  [/(a+)+b|!/u, `${many}!`],
  [/(a+)+b|^c/u, `!${many}`],
])("%s needs one for %s", (regex, text) => expect(endsQuickly(regex, text)).toBe(false));
