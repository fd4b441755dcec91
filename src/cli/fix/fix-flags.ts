import type { Flag } from "../command.js";
import type { ReporterName } from "../report/create-reporter.js";

/** The flags of `check` that fix files. */
export interface FixFlags {
  fix?: boolean;
  guess?: boolean;
  dryRun?: boolean;
  reporter?: ReporterName;
}

/** The flags of `check` that fix files. */
export const FIX_FLAGS: readonly Flag[] = [
  { flags: "--fix", help: "rename keys and correct spellings where that is certain, and report what is left" },
  { flags: "--guess", help: 'with --fix, also take each "did you mean" that has one clear candidate' },
  { flags: "--dry-run", help: "print the difference that --fix would make, and write nothing" },
];
