import type { Command } from "./command.js";
import { checkCommand } from "./commands/check.js";

/** A command, which is loaded only when it is needed. */
interface ListedCommand {
  load(): Promise<Command>;
}

/** The commands of `specdir` in the order of its help, where each has a line under the heading of its job. */
export const COMMANDS: Readonly<Record<string, ListedCommand & { job: string; line: string }>> = {
  check: { job: "Check", line: "Validate files against their specs", load: async () => checkCommand },
  lint: {
    job: "Check",
    line: "Find mistakes in the specs themselves",
    load: async () => (await import("./commands/lint.js")).lintCommand,
  },
  diff: {
    job: "Check",
    line: "Tell whether a change to specs can break files",
    load: async () => (await import("./commands/diff.js")).diff,
  },
  params: {
    job: "Check",
    line: "Check and adjust labelled parameters",
    load: async () => (await import("./commands/params.js")).params,
  },
  show: {
    job: "Use a configuration",
    line: "Print the merged configuration, with secrets hidden",
    load: async () => (await import("./commands/show.js")).show,
  },
  run: {
    job: "Use a configuration",
    line: "Start a program with checked variables",
    load: async () => (await import("./commands/run.js")).runProgram,
  },
  set: {
    job: "Use a configuration",
    line: "Change values in a file, and keep its layout",
    load: async () => (await import("./commands/set.js")).set,
  },
  read: {
    job: "Use a configuration",
    line: "Print any file as JSON, with no spec",
    load: async () => (await import("./commands/read.js")).read,
  },
  docs: {
    job: "Document",
    line: "Write README tables or an HTML reference",
    load: async () => (await import("./commands/docs.js")).docs,
  },
  explain: {
    job: "Document",
    line: "Describe a key in the terminal",
    load: async () => (await import("./commands/explain.js")).explain,
  },
  types: {
    job: "Document",
    line: "Write TypeScript types",
    load: async () => (await import("./commands/types.js")).types,
  },
  example: {
    job: "Document",
    line: "Write a starter file",
    load: async () => (await import("./commands/example.js")).example,
  },
  init: {
    job: "Document",
    line: "Ask for each value, and write the file",
    load: async () => (await import("./commands/init.js")).init,
  },
  infer: {
    job: "Move in and out",
    line: "Draft a spec from existing files",
    load: async () => (await import("./commands/infer.js")).inferCommand,
  },
  import: {
    job: "Move in and out",
    line: "Turn a schema into specs",
    load: async () => (await import("./commands/import.js")).importSchemas,
  },
  export: {
    job: "Move in and out",
    line: "Turn a spec into JSON Schema",
    load: async () => (await import("./commands/export.js")).exportSpec,
  },
  lsp: {
    job: "Edit",
    line: "Serve an editor as a language server",
    load: async () => (await import("./commands/lsp.js")).lsp,
  },
};

/** The programs that keep the names and flags of Specker's. */
export const SPECKER_COMMANDS: Readonly<Record<string, ListedCommand>> = {
  "validate-spec-file": { load: async () => (await import("./commands/validate-spec-file.js")).validateSpecFile },
  "generate-spec-docs": { load: async () => (await import("./commands/generate-spec-docs.js")).generateSpecDocs },
  "get-spec-defaults": { load: async () => (await import("./commands/get-spec-defaults.js")).getSpecDefaults },
};

/** Loads the command of that name, or if there is none, all of them. */
export function loadCommands(commands: Readonly<Record<string, ListedCommand>>, name = ""): Promise<Command[]> {
  const named = Object.entries(commands).filter(([one]) => one === name || !Object.hasOwn(commands, name));
  return Promise.all(named.map(([, { load }]) => load()));
}
