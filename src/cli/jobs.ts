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
