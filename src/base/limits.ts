/** Bounds on the work that one input can cause. */
export interface Limits {
  /** Levels of nested lists and dicts. */
  depth: number;
  /** Bytes of a file that is read whole, or of one record or text of a streamed file. */
  size: number;
  /** Nodes that YAML aliases expand to. */
  aliases: number;
  /** Milliseconds for one match of a pattern. */
  patternMs: number;
  /** Issues kept for one file or value. */
  issues: number;
}

/** The limits that hold unless the user sets others. */
export const DEFAULT_LIMITS: Readonly<Limits> = {
  depth: 256,
  size: 64 * 1024 * 1024,
  aliases: 1_000_000,
  patternMs: 1000,
  issues: 1000,
};

/** The hint of a `limit` issue. */
export function raiseHint(name: keyof Limits): string {
  return `raise it with --limit ${name}=VALUE, or in code with the option limits.${name}`;
}
