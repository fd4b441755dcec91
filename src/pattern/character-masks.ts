/** The 128 ASCII characters, in order. */
export function asciiCharacters(): string {
  return String.fromCharCode(...Array(128).keys());
}

/** Makes a function that tells which characters of an alphabet a set matches, as one bit for each offset. */
export function characterMasks(alphabet: string, flags: string): (set: string) => bigint {
  const known = new Map<string, bigint>();
  return (set) => {
    let mask = known.get(set);
    if (mask !== undefined) return mask;
    mask = 0n;
    for (const run of alphabet.matchAll(new RegExp(`${set}+`, `g${flags}`))) {
      mask |= ((1n << BigInt(run[0].length)) - 1n) << BigInt(run.index);
    }
    known.set(set, mask);
    return mask;
  };
}
