/** What `export` says of a rule key that the schema does not check as specdir does. Each follows the key's path. */
export const WARNINGS = {
  leftOut: "is left out, because JSON Schema has nothing like it: only specdir checks it",
  secret: "is left out, because it could give a secret away: only specdir checks it",
  ignore: `has an "ignore" pattern that JSON Schema cannot spell: the schema checks the keys that specdir ignores`,
  exist: "loses its `:exist`, because JSON Schema does not look on disk: the schema accepts any path",
  seesDefaults:
    "is checked by the schema before defaults are filled in, and by specdir after: they may disagree on a file that leaves keys out",
  noSpec: "names no spec: the schema accepts no value here",
  badDefault: "breaks its rule: specdir refuses a file without this key, and the schema accepts it",
  moved: "names a key of another block: the schema accepts the key only in its new place",
} as const;
