import type { Output, Terminal } from "../terminal.js";

/** Gives a text a style, or leaves it as it is. */
export type Paint = (style: "red" | "yellow" | "green" | "cyan" | "bold" | "dim", text: string) => string;

/** Colour is only for a terminal, and not with `NO_COLOR`. */
export function paintFor(output: Output, env: Terminal["env"]): Paint {
  if (!output.isTerminal || env.NO_COLOR || env.TERM === "dumb") return (_, text) => text;
  return (style, text) => process.getBuiltinModule("node:util").styleText(style, text, { validateStream: false });
}
