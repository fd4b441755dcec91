import type { Command } from "./command.js";
import { check } from "./commands/check.js";

type Commands = Readonly<Record<string, () => Promise<Command>>>;

/** The commands of `specdir`, in the order of its help. Each is loaded only when it is needed. */
export const COMMANDS: Commands = {
  check: async () => check,
  lint: async () => (await import("./commands/lint.js")).lint,
  lsp: async () => (await import("./commands/lsp.js")).lsp,
  show: async () => (await import("./commands/show.js")).show,
  run: async () => (await import("./commands/run.js")).runProgram,
  set: async () => (await import("./commands/set.js")).set,
  read: async () => (await import("./commands/read.js")).read,
  diff: async () => (await import("./commands/diff.js")).diff,
  params: async () => (await import("./commands/params.js")).params,
  docs: async () => (await import("./commands/docs.js")).docs,
  explain: async () => (await import("./commands/explain.js")).explain,
  types: async () => (await import("./commands/types.js")).types,
  example: async () => (await import("./commands/example.js")).example,
  init: async () => (await import("./commands/init.js")).init,
  infer: async () => (await import("./commands/infer.js")).infer,
  export: async () => (await import("./commands/export.js")).exportSpec,
  import: async () => (await import("./commands/import.js")).importSchemas,
};

/** The programs that keep the names and flags of Specker's. */
export const SPECKER_COMMANDS: Commands = {
  "validate-spec-file": async () => (await import("./commands/validate-spec-file.js")).validateSpecFile,
  "generate-spec-docs": async () => (await import("./commands/generate-spec-docs.js")).generateSpecDocs,
  "get-spec-defaults": async () => (await import("./commands/get-spec-defaults.js")).getSpecDefaults,
};

/** Loads the command of that name, or if there is none, all of them. */
export function loadCommands(commands: Commands, name = ""): Promise<Command[]> {
  const names = Object.hasOwn(commands, name) ? [name] : Object.keys(commands);
  return Promise.all(names.map((one) => (commands[one] as Commands[string])()));
}

/** The commands of `specdir` by job, each with its line in `specdir --help`. */
export const JOBS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Check: {
    check: "Validate files against their specs",
    lint: "Find mistakes in the specs themselves",
    diff: "Tell whether a change to specs can break files",
    params: "Check and adjust labelled parameters",
  },
  "Use a configuration": {
    show: "Print the merged configuration, with secrets hidden",
    run: "Start a program with checked variables",
    set: "Change values in a file, and keep its layout",
    read: "Print any file as JSON, with no spec",
  },
  Document: {
    docs: "Write README tables or an HTML reference",
    explain: "Describe a key in the terminal",
    types: "Write TypeScript types",
    example: "Write a starter file",
    init: "Ask for each value, and write the file",
  },
  "Move in and out": {
    infer: "Draft a spec from existing files",
    import: "Turn a schema into specs",
    export: "Turn a spec into JSON Schema",
  },
  Edit: {
    lsp: "Serve an editor as a language server",
  },
};
