import type { Target } from "../by-spec/spec-data.js";
import type { Subject } from "./page.js";

export type ReferenceData = object;

export function referenceData(subject: Subject, targets: readonly Target[]): ReferenceData {
  return { subject, targets };
}
