const MAX_REMEMBERED = 100;
const LONGEST_TEXT = 100;

/** Keeps the first answers of a function, since in a data file the same mistake comes back in every record. */
export function remembering<Answer>(answer: (text: string) => Answer): (text: string) => Answer {
  let known: Map<string, Answer> | undefined;
  return (text) => {
    const earlier = known?.get(text);
    if (earlier !== undefined || known?.has(text)) return earlier as Answer;
    const fresh = answer(text);
    if ((known ??= new Map()).size < MAX_REMEMBERED && text.length <= LONGEST_TEXT) known.set(text, fresh);
    return fresh;
  };
}

/** Keeps the answer of a function for each object that it is given first. What else it is given must follow from that. */
export function oncePer<Key extends object, Others extends unknown[], Answer>(
  answer: (key: Key, ...others: Others) => Answer,
): (key: Key, ...others: Others) => Answer {
  const known = new WeakMap<Key, Answer>();
  return (key, ...others) => {
    let found = known.get(key);
    if (found === undefined) known.set(key, (found = answer(key, ...others)));
    return found;
  };
}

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
