/** Stands for a value that cannot be known yet, such as an unset placeholder. It passes every rule. */
export class Unchecked {
  /** Keeps it from counting as a dict. */
  readonly [Symbol.toStringTag] = "Unchecked";

  constructor(readonly written?: unknown) {}

  toJSON(): unknown {
    return this.written;
  }
}
