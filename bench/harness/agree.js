import { isDeepStrictEqual } from "node:util";

/** Throws unless every contender gave the expected verdict or, with none expected, the first one's. */
export function agree(verdicts, expected = verdicts[0].verdict) {
  const show = (verdict) => JSON.stringify(verdict)?.slice(0, 300);
  for (const { name, verdict } of verdicts) {
    if (verdict === undefined) throw new Error(`${name} gave no verdict`);
    if (!isDeepStrictEqual(verdict, expected)) throw new Error(`${name} says ${show(verdict)}, not ${show(expected)}`);
  }
}
