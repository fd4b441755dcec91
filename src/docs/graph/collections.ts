/** A function that works out its result at the first call. */
export function once<Result>(compute: () => Result): () => Result {
  let made: [Result] | undefined;
  return () => (made ??= [compute()])[0];
}

/** Gives each different thing the next number, starting at 0. */
export function numbering<Thing>(): (thing: Thing) => number {
  const numbers = new Map<Thing, number>();
  return (thing) => {
    if (!numbers.has(thing)) numbers.set(thing, numbers.size);
    return numbers.get(thing) as number;
  };
}
