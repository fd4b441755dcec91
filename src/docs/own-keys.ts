/** The `x-` keys of a rule or of a block's settings. */
export type OwnKeys = Record<`x-${string}`, unknown>;

/** Picks the keys that are the user's own. */
export function ownKeys(written: object): OwnKeys {
  return Object.fromEntries(Object.entries(written).filter(([key]) => key.startsWith("x-")));
}

/** Gives each record every `x-` key that any has, so that a template may ask for it, while a typo is still an error. */
export function evenOut(records: readonly OwnKeys[]): void {
  const keys = new Set(records.flatMap((record) => Object.keys(ownKeys(record)) as (keyof OwnKeys)[]));
  for (const record of records) for (const key of keys) record[key] ??= null;
}
