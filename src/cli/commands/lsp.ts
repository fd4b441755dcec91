import { Console } from "node:console";
import { resolve } from "node:path";
import { Writable } from "node:stream";
import { readVersion } from "../../assets.js";
import { type Command, parseLimits } from "../command.js";
import { loadPlugins, loadSpecModule } from "../open/run-code.js";
import { REFS_FLAG } from "../open/schema-flags.js";
import type { Output } from "../terminal.js";

// A buffer is read whole at every edit, into a tree that takes many times its size.
const BUFFER_SIZE = "size=8000000";

/** `specdir lsp`. */
export const lsp: Command<{ refs?: string[] }> = {
  name: "lsp",
  summary: "Run the language server for an editor, on standard input and output",
  flags: [
    REFS_FLAG,
    { flags: "--stdio", help: "changes nothing; many editors pass it" },
    { flags: "--clientProcessId <pid>", help: "end when this process does; VS Code passes it" },
  ],
  examples: ["specdir lsp --stdio"],
  async run(_, { specs = [], refs = [], plugin = [], limit = [] }, terminal) {
    const { serve } = await import("../../lsp/protocol/serve.js");
    const { openNamedSchema } = await import("../open/named-schema.js");
    const limits = parseLimits({ limit: [BUFFER_SIZE, ...limit] });
    const before = console;
    // What a plugin logs must not get into the protocol.
    globalThis.console = new Console(writable(terminal.err));
    try {
      return await serve(terminal.stdin, writable(terminal.out), {
        version: readVersion(),
        specs: specs.map((path) => resolve(path)),
        plugins: plugin.map((path) => resolve(path)),
        refs: refs.map((path) => resolve(path)),
        limits,
        loadPlugins,
        loadSpecModule,
        openNamedSchema: (file, reference, options) =>
          openNamedSchema(file, reference, { ...options, limits, terminal }),
      });
    } finally {
      globalThis.console = before;
    }
  },
};

function writable(output: Output): Writable {
  return new Writable({
    write(chunk: Buffer, _, done) {
      output.write(chunk.toString());
      done();
    },
  });
}
