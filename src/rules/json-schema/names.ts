const LONGEST = 60;

/** Hands out names that are safe in a file name and in a `$ref`, and distinct even where case does not count. */
export class Names {
  private readonly taken: Set<string>;

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set([...reserved].map((name) => name.toLowerCase()));
  }

  /** There is no underscore in a name, so that the `PARENT_KEY` convention never takes one for the key of another. */
  claim(wanted: string): string {
    const letters = wanted.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
    const words = letters.match(/[A-Za-z0-9]+(?:\.[A-Za-z0-9]+)*/g) ?? ["definition"];
    const stem = words.join("-").slice(-LONGEST).replace(/^[.-]/, "");
    let name = stem;
    for (let count = 2; this.taken.has(name.toLowerCase()); count++) name = `${stem}-${count}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}
