// Earlier names, for the modules that have yet to move to step.ts and base/finding.ts.
import type { Finding as Data } from "../base/finding.js";
import type { Path } from "../base/path.js";

export type { Check } from "./rule-key.js";
export { type Phrase, plainPhrase, type Step as Constraint, type StepContext as Surroundings } from "./step.js";
export type Finding = Data & { at?: Path; discreet?: string };
