/** The lists and dicts that stand in for streamed ones, whose members have gone by, with how many those had. */
export const standIns = new WeakMap<object, number>();

/** How many items a list has, or the streamed list that it stands in for. */
export function itemCount(list: unknown[]): number {
  return list.length === 0 ? (standIns.get(list) ?? 0) : list.length;
}

/** Stands for a value that cannot be known yet, such as an unset placeholder. It passes every rule. */
export class Unchecked {
  /** Keeps it from counting as a dict. */
  readonly [Symbol.toStringTag] = "Unchecked";

  constructor(readonly written?: unknown) {}

  toJSON(): unknown {
    return this.written;
  }
}
