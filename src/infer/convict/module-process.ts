import type { Dict } from "../../base/dict.js";

/** What the process is asked to do. */
export interface ModuleRequest {
  url: string;
  /** It runs at another time, on what seems to be another machine. */
  isVaried: boolean;
  /** Without this, the module sees no variable, not even one that it loads from a `.env` file. */
  showsEnv: boolean;
  /** Made-up texts for variables that it would find unset. */
  probes?: [name: string, text: string][];
}

/**
 * What the process answers. In `exports`, what cannot be sent is a `Map`: that of a function has its `name`, and that of a
 * convict instance its `schema`.
 */
export interface ModuleAnswer {
  exports?: Dict;
  /** The variables that the module asked for. */
  asked?: Map<string, string | undefined>;
  failure?: string;
}

/**
 * Imports a module, and writes the answer to descriptor 3. Its text is run in a process of its own, so it can use
 * nothing else of this file.
 */
export async function importAndAnswer(
  { url, isVaried, showsEnv, probes }: ModuleRequest,
  load: (url: string) => Promise<Dict>,
) {
  const asked = new Map<string, string | undefined>();
  const env = showsEnv ? process.env : {};
  const probed = new Map(probes);
  process.env = new Proxy(env, {
    get: (_, name) => (typeof name === "string" ? asked.set(name, env[name] ?? probed.get(name)).get(name) : undefined),
    set: (_, name, text) => !showsEnv || Reflect.set(env, name, text),
  });
  // The two runs never toss the same side of a coin.
  const { random } = Math;
  Math.random = () => (random() + Number(isVaried)) / 2;

  if (isVaried) {
    const { now } = Date;
    Date.now = () => now() + 400.6 * 86_400_000;
    globalThis.Date = new Proxy(Date, {
      apply: () => String(new Date()),
      construct: (target, given, made) => Reflect.construct(target, given.length > 0 ? given : [Date.now()], made),
    });
    const vary = (was: unknown): unknown => {
      if (Array.isArray(was)) return [...was, ...was, ...was];
      if (typeof was === "object" && was !== null)
        return Object.fromEntries(Object.entries(was).map(([key, part]) => [key, vary(part)]));
      return typeof was === "number" ? was * 3 + 1 : `${was}-2`;
    };
    const os = process.getBuiltinModule("node:os") as unknown as Record<string, () => unknown>;
    for (const name of "hostname homedir tmpdir userInfo totalmem freemem cpus availableParallelism".split(" ")) {
      const real = os[name] as () => unknown;
      os[name] = () => vary(real());
    }
    process.getBuiltinModule("node:module").syncBuiltinESMExports();
  }

  const copies = new Map<object, object>();
  function portable(value: unknown): unknown {
    if (typeof value === "function") return new Map([["name", value.name]]);
    if (typeof value === "symbol") return new Map();
    if (typeof value !== "object" || value === null || value instanceof RegExp || value instanceof Date) return value;
    if (copies.has(value)) return copies.get(value);
    const { getSchema, validate, _def } = value as Dict;
    // `getSchema` gives JSON, which has lost the formats that are functions. The loaded values are never read.
    if (typeof getSchema === "function" && typeof validate === "function")
      return copies.set(value, new Map([["schema", portable(_def ?? getSchema.call(value))]])).get(value);
    if (![Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(value))) return new Map();
    const copy = Array.isArray(value) ? [] : {};
    copies.set(value, copy);
    for (const [key, member] of Object.entries(value))
      Object.defineProperty(copy, key, { value: portable(member), enumerable: true });
    return copy;
  }

  let answer: ModuleAnswer;
  try {
    const all = await load(url);
    // A CommonJS module has its exports under `default`, and one that was compiled from an ES module has one more.
    const compiled = (all.default as Dict | undefined)?.__esModule && all.default;
    answer = { exports: portable({ ...(compiled || all) }) as Dict, asked };
  } catch (error) {
    answer = { failure: error instanceof Error ? error.message : String(error) };
  }
  process.getBuiltinModule("node:fs").writeFileSync(3, process.getBuiltinModule("node:v8").serialize(answer));
}
