import fc from "fast-check";
import { test } from "vitest";

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const RUNS_PER_ROUND = 2000;

if (!(SECONDS >= 0) || !Number.isInteger(SEED)) throw new Error("FUZZ_SECONDS and FUZZ_SEED must be numbers");

/**
 * Defines a fuzz target: `check` throws if an input shows a fault. It runs one round from FUZZ_SEED, and then rounds
 * with the following seeds until it has had FUZZ_SECONDS. A failure prints the smallest input and its round's seed.
 */
export function fuzz<Input>(name: string, inputs: fc.Arbitrary<Input>, check: (input: Input) => unknown) {
  test(name, { timeout: SECONDS * 1000 + 120_000 }, async () => {
    const deadline = Date.now() + SECONDS * 1000;
    const property = fc.asyncProperty(inputs, async (input) => void (await check(input)));
    let seed = SEED;
    do {
      await fc.assert(property, { seed: seed++, numRuns: RUNS_PER_ROUND });
      // Lets the worker answer the runner, which otherwise takes it for hung.
      await new Promise((resolve) => setImmediate(resolve));
    } while (Date.now() < deadline);
  });
}

/** Texts strung together from a format's own tokens, which reach deeper into a parser than random characters. */
export function soup(tokens: string[], maxLength = 30): fc.Arbitrary<string> {
  const piece = fc.oneof(
    { weight: 20, arbitrary: fc.constantFrom(...tokens) },
    { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 2 }) },
  );
  return fc.array(piece, { maxLength, size: "max" }).map((pieces) => pieces.join(""));
}

/** Texts with up to three stretches cut out, or replaced by tokens. */
export function damaged(texts: fc.Arbitrary<string>, tokens: string[]): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom("", ...tokens));
  return fc.tuple(texts, fc.array(edit, { maxLength: 3 })).map(([whole, edits]) =>
    edits.reduce((text, [place, remove, insert]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + insert + text.slice(at + remove);
    }, whole),
  );
}
