import { Console } from "node:console";
import { resolve } from "node:path";
import { Writable } from "node:stream";
import { readVersion } from "../../assets.js";
import { type Command, parseLimits } from "../command.js";
import { loadPlugins } from "../open/open-specs.js";
import type { Output } from "../terminal.js";

// A buffer is read whole at every edit, into a tree that takes many times its size.
const BUFFER_SIZE = "size=8000000";

/** `specdir lsp`. */
export const lsp: Command = {
  name: "lsp",
  summary: "Run the language server for an editor, on standard input and output",
  flags: [
    { flags: "--stdio", help: "changes nothing; many editors pass it" },
    { flags: "--clientProcessId <pid>", help: "end when this process does; VS Code passes it" },
  ],
  examples: ["specdir lsp --stdio"],
  async run(_, { specs = [], plugin = [], limit = [] }, terminal) {
    const { serve } = await import("../../lsp/protocol/serve.js");
    const before = console;
    // What a plugin logs must not get into the protocol.
    globalThis.console = new Console(writable(terminal.err));
    try {
      return await serve(terminal.stdin, writable(terminal.out), {
        version: readVersion(),
        specs: specs.map((path) => resolve(path)),
        plugins: plugin.map((path) => resolve(path)),
        limits: parseLimits({ limit: [BUFFER_SIZE, ...limit] }),
        loadPlugins: (files) => loadPlugins({ plugin: files }),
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
