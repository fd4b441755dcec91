import { TEXT } from "../kind.js";
import type { Platform } from "../platform.js";
import { refuse } from "../step.js";
import { defineType, type TypeDefinition, type ValueType } from "./value-type.js";

const TEXTS = { takes: TEXT, fromText: (text: string) => text };

const DEFINITIONS: (TypeDefinition & { name: "path" | "file" | "dir" })[] = [
  { ...TEXTS, name: "path", noun: "a path", samples: ["."], schema: { type: "string" } },
  {
    ...TEXTS,
    name: "file",
    noun: "the path of a file",
    samples: ["file"],
    test: (text: string) => !text.endsWith("/"),
    schema: { type: "string", pattern: "(?:^|[^/])$" },
  },
  {
    ...TEXTS,
    name: "dir",
    noun: "the path of a folder",
    samples: ["."],
    test: (text: string) => text !== "",
    schema: { type: "string", minLength: 1 },
  },
];

/** `path`, `file` and `dir`. */
export const pathTypes: ValueType[] = DEFINITIONS.map(defineType);

/** The same three with `:exist`, which look on disk. */
export function existingPathTypes({ checkOnDisk }: Platform): ValueType[] {
  return DEFINITIONS.map((plain) =>
    defineType({
      ...plain,
      name: `${plain.name}:exist`,
      onDisk: plain.name,
      isExternal: true,
      parse(text: string, context) {
        const folder = context.folder();
        const finding = folder === undefined ? undefined : checkOnDisk?.(plain.name, text, folder);
        return finding ? refuse(finding) : text;
      },
    }),
  );
}
