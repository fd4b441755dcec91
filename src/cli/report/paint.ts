import type { Output, Terminal } from "../terminal.js";

/** Gives a text a style, or leaves it as it is. */
export type Paint = (style: "red" | "yellow" | "green" | "cyan" | "bold" | "dim", text: string) => string;

/** Colour is for a terminal without `NO_COLOR`. As in Node, `FORCE_COLOR` overrules both, either way. */
export function paintFor(output: Output, env: Terminal["env"]): Paint {
  const hasColour = env.FORCE_COLOR
    ? env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false"
    : output.isTerminal && !env.NO_COLOR && env.TERM !== "dumb";
  if (!hasColour) return (_, text) => text;
  return (style, text) => process.getBuiltinModule("node:util").styleText(style, text, { validateStream: false });
}
