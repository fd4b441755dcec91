const END = Symbol();

/** Remembers an object, in order to tell quickly whether anything in it has changed since. */
export class Snapshot {
  /** Every list, dict, key and scalar, in the order of a walk. */
  private readonly parts: unknown[] = [];

  constructor(value: object) {
    const note = (part: unknown) => {
      this.parts.push(part instanceof Date ? part.getTime() : part);
      if (typeof part !== "object" || part === null) return;
      if (Array.isArray(part)) for (const item of part) note(item);
      else {
        for (const key in part) {
          this.parts.push(key);
          note((part as Record<string, unknown>)[key]);
        }
      }
      this.parts.push(END);
    };
    note(value);
  }

  matches(value: object): boolean {
    return follow(this.parts, 0, value) === this.parts.length;
  }
}

/** Gives the position after a value's parts, or a negative one if they are not these. */
function follow(parts: readonly unknown[], start: number, value: unknown): number {
  if (typeof value !== "object" || value === null) return Object.is(parts[start], value) ? start + 1 : -1;
  if (parts[start] !== value && !(value instanceof Date && parts[start] === value.getTime())) return -1;
  let at = start + 1;
  if (Array.isArray(value))
    for (let index = 0; index < value.length && at > 0; index++) at = follow(parts, at, value[index]);
  else {
    for (const key in value) {
      if (at < 0 || parts[at] !== key) return -1;
      const member = (value as Record<string, unknown>)[key];
      at = typeof member !== "object" && parts[at + 1] === member ? at + 2 : follow(parts, at + 1, member);
    }
  }
  return at > 0 && parts[at] === END ? at + 1 : -1;
}
