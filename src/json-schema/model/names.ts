const LONGEST = 60;

/** Hands out names that are safe in a file name and in a `$ref`, and distinct even where case does not count. */
export class Names {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set([...reserved].map((name) => name.toLowerCase()));
  }

  /** Gives the first of these names that is free, or else the first with a number. */
  claim(...wanted: string[]): string {
    const stems = wanted.map(stemOf);
    const isFree = (name: string) => !this.taken.has(name.toLowerCase());
    const [first = "definition"] = stems;
    let name = stems.find(isFree) ?? first;
    while (!isFree(name)) {
      this.counts.set(first, (this.counts.get(first) ?? 1) + 1);
      name = `${first}-${this.counts.get(first)}`;
    }
    this.taken.add(name.toLowerCase());
    return name;
  }
}

/** There is no underscore in a name, so that the `PARENT_KEY` convention never takes one for the key of another. */
function stemOf(wanted: string): string {
  const letters = wanted.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
  const words = letters.match(/[A-Za-z0-9]+(?:\.[A-Za-z0-9]+)*/g) ?? ["definition"];
  return words.join("-").slice(-LONGEST).replace(/^[.-]/, "");
}
