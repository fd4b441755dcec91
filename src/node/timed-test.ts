import type { Context, Script } from "node:vm";
import { errorCode } from "../base/system-error.js";
import { endsQuickly } from "../rules/pattern/ends-quickly.js";

const LONGEST_TIMEOUT = 2 ** 31 - 1;
let runner: { script: Script; context: Context } | undefined;

/** Searches a text; `undefined` if that takes longer than `milliseconds` or exhausts the engine's stack. */
export function timedTest(regex: RegExp, text: string, milliseconds: number): boolean | undefined {
  if (endsQuickly(regex, text)) return regex.test(text);
  if (!runner) {
    const { Script, createContext } = process.getBuiltinModule("node:vm");
    runner = { script: new Script("search()"), context: createContext() };
  }
  const { script, context } = runner;
  context.search = () => regex.test(text);
  try {
    const timeout = Math.min(Math.max(Math.ceil(milliseconds), 1), LONGEST_TIMEOUT);
    return script.runInContext(context, { timeout }) as boolean;
  } catch (error) {
    const code = errorCode(error);
    if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT" || (error instanceof RangeError && !code)) return undefined;
    throw error;
  } finally {
    context.search = undefined;
  }
}
