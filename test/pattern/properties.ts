import fc from "fast-check";
import { expect } from "vitest";
import { canBlowUp } from "../../src/pattern/ambiguity.js";
import { compilePattern } from "./compile.js";
import { meansTheSame } from "../../src/pattern/translate.js";
import { withoutFlags } from "../../src/pattern/pattern.js";
import { anySources, plainPatterns, texts } from "./arbitraries.js";

const flagSets = fc.constantFrom("i", "i", "m", "s", "ims");

function expectAgreement(test, regex, samples) {
  expect(samples.map((text) => test(text))).toEqual(samples.map((text) => regex.test(text)));
}

function property(...parts) {
  const check = parts.pop();
  return { inputs: fc.tuple(...parts), check: (input) => check(...input) };
}

/** What holds for every pattern, by name. */
export const properties = {
  "a JavaScript pattern keeps its meaning, translated or not": property(plainPatterns, texts, (source, samples) => {
    expect(meansTheSame(source)).toBe(true);
    for (const pattern of [compilePattern(source), compilePattern(`(?#)${source}`)]) {
      expectAgreement((text) => pattern.test(text, 60_000), new RegExp(source, "u"), samples);
    }
  }),

  "leading flags mean what JavaScript's do, and can be spelled out": property(
    plainPatterns,
    flagSets,
    texts,
    (source, flags, samples) => {
      const pattern = compilePattern(`(?${flags})${source}`);
      expectAgreement((text) => pattern.regex.test(text), new RegExp(source, `${flags}u`), samples);
      const spelled = withoutFlags(pattern);
      expect(spelled === undefined).toBe(flags.includes("i") && source.endsWith("\\1"));
      if (spelled !== undefined) expectAgreement((text) => new RegExp(spelled, "u").test(text), pattern.regex, samples);
    },
  ),

  "any source gives a pattern or a plain error": property(anySources, (source) => {
    let pattern;
    try {
      pattern = compilePattern(source);
    } catch (error) {
      expect(error.name).toBe("Error");
      expect(error.message).not.toMatch(/^$|regular expression|undefined|null/i);
      expect(meansTheSame(source)).toBe(false);
      return;
    }
    expect(Number.isInteger(pattern.safeLength)).toBe(true);
    if (canBlowUp(pattern)) expect(pattern.safeLength).toBeLessThan(30);
    expect(meansTheSame(withoutFlags(pattern) ?? "")).toBe(true);
  }),
};
