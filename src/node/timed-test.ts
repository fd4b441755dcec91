import type { Context, Script } from "node:vm";
import { errorCode } from "../base/system-error.js";
import { endsQuickly } from "../pattern/ends-quickly.js";

const LONGEST_TIMEOUT = 2 ** 31 - 1;
let runner: { script: Script; context: Context } | undefined;

/** Searches a text; `undefined` if that takes longer than `milliseconds` or exhausts the engine's stack. */
export function timedTest(regex: RegExp, text: string, milliseconds: number): boolean | undefined {
  if (endsQuickly(regex, text)) return regex.test(text);
  if (process.versions.bun !== undefined) return byTheClock(regex, text, milliseconds);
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

/** Bun's time-out cannot stop a search, and crashes Bun 1.3 if it expires as one ends. Its engine gives up by itself. */
function byTheClock(regex: RegExp, text: string, milliseconds: number): boolean | undefined {
  const start = performance.now();
  const matches = regex.test(text);
  return performance.now() - start > milliseconds ? undefined : matches;
}
