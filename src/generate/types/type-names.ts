const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

// The words that cannot name a type, and the names that the generated file uses itself.
const RESERVED = `any bigint boolean never null number object string symbol undefined unknown void as await break case catch
  class const continue debugger default delete do else enum export extends false finally for function if implements import in
  infer instanceof interface intrinsic keyof let new package private protected public readonly return static super switch this
  throw true try typeof unique var while with yield specs Specs RegisteredTypes`;

/** Tells whether a key can be written without quotes. */
export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

/** Gives out the names of a file's types, each once. */
export class TypeNames {
  private readonly taken = new Set(RESERVED.split(/\s+/));

  /** The name itself if TypeScript allows it, or else one like it. */
  exactly(name: string): string {
    if (!isIdentifier(name) || this.taken.has(name)) return this.like(name);
    this.taken.add(name);
    return name;
  }

  /** `myfile.json_time` gives `MyfileJsonTime`, and the next that would gives `MyfileJsonTime2`. */
  like(name: string): string {
    // Which letters of other scripts may be in a name depends on the compiler's version; these are in all.
    const words = name.match(/[A-Za-z\dÀ-ÖØ-öø-žΑ-ΡΣ-Ωα-ωА-яぁ-んァ-ヶ一-龥가-힣]+/g) ?? [];
    const joined = words.map((word) => word.replace(/^[a-zà-þα-ωа-я]/, (first) => first.toUpperCase())).join("");
    const stem = /^\d|^$/.test(joined) ? `Spec${joined}` : joined;
    let free = stem;
    for (let count = 2; this.taken.has(free); count++) free = stem + (/\d$/.test(stem) ? "_" : "") + count;
    this.taken.add(free);
    return free;
  }
}
