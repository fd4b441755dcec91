import type { Flag } from "../command.js";

/** The flag that names folders of schemas. */
export const REFS_FLAG: Flag = {
  flags: "--refs <dir>",
  help: "answer each address of a schema from this folder's files, by their $id or name; repeatable",
  repeats: true,
};

/** The flags of a command that can take a JSON Schema in place of specs. */
export const SCHEMA_FLAGS: readonly Flag[] = [
  {
    flags: "--schema <file>",
    help: "a JSON Schema, or FILE#/pointer for a part of one, in place of --specs; repeatable",
    repeats: true,
  },
  REFS_FLAG,
];

/** What those flags give. */
export interface SchemaOptions {
  schema?: string[];
  refs?: string[];
}

/** Tells whether a command was given one of those flags. */
export function usesSchema({ schema, refs }: SchemaOptions): boolean {
  return (schema ?? refs) !== undefined;
}
