import { spawnSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { deserialize } from "node:v8";
import { type Dict, isDict } from "../../base/dict.js";
import { partAt, type Path } from "../../base/path.js";
import { joinWords } from "../../base/text.js";

type Variables = Readonly<Record<string, string | undefined>>;

/** The schema that a module exports. */
export interface ModuleSchema {
  schema: Dict;
  /** The variables that it asked for. */
  asked: string[];
  /** Tells whether the value at a path of the schema depends on the run, the machine or the environment. */
  isComputed(path: Path): boolean;
}

const TIME_LIMIT_MS = 60_000;
/** The key that stands for a convict instance, and holds its schema. */
const INSTANCE = "\0convict";
/** The key that stands for a function, and holds its name. */
export const FUNCTION = "\0function";

/**
 * Imports a module, and writes its exports to descriptor 3. It sees no variable unless `showsEnv`, not even one that it
 * loads from a `.env` file. With `isVaried`, it runs at another time on what seems to be another machine.
 */
const RUNNER = String.raw`
const fs = require("node:fs"), os = require("node:os");
const { url, isVaried, showsEnv } = JSON.parse(fs.readFileSync(0, "utf8"));
const asked = new Map(), env = showsEnv ? process.env : {}, random = Math.random;
const get = (_, name) => (typeof name === "string" ? asked.set(name, env[name]).get(name) : undefined);
process.env = new Proxy(env, { get, ...(!showsEnv && { set: () => true }) });
Math.random = () => (random() + Number(isVaried)) / 2;
if (isVaried) {
  const now = Date.now, later = () => now() + 400.6 * 864e5;
  const construct = (target, given, made) => Reflect.construct(target, given.length ? given : [later()], made);
  globalThis.Date = new Proxy(Object.assign(Date, { now: later }), { construct });
  const changes = {
    text: (was) => was + "-2", number: (was) => was * 2 + 2, list: (was) => [...was, ...was, ...was],
    user: (was) => ({ ...was, username: was.username + "-2", homedir: was.homedir + "-2", uid: was.uid + 1 }),
  };
  const kinds = { hostname: "text", homedir: "text", tmpdir: "text", totalmem: "number", availableParallelism: "number", cpus: "list", userInfo: "user" };
  for (const [name, kind] of Object.entries(kinds)) {
    const real = os[name];
    os[name] = () => changes[kind](real());
  }
  require("node:module").syncBuiltinESMExports();
}
const copies = new Map();
function portable(value) {
  if (typeof value === "function" || typeof value === "symbol") return new Map([[${JSON.stringify(FUNCTION)}, value.name]]);
  if (typeof value !== "object" || value === null || value instanceof RegExp || value instanceof Date) return value;
  if (copies.has(value)) return copies.get(value);
  const isInstance = typeof value.getSchema === "function" && typeof value.validate === "function";
  const isPlain = [Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(value));
  const copy = Array.isArray(value) ? [] : isPlain || isInstance ? {} : new Map();
  copies.set(value, copy);
  // getSchema gives JSON, which has lost the formats that are functions. The loaded values are never read.
  const members = isInstance ? { [${JSON.stringify(INSTANCE)}]: value._def ?? value.getSchema() } : isPlain ? value : {};
  for (const key of Object.keys(members))
    Object.defineProperty(copy, key, { value: portable(members[key]), enumerable: true });
  return copy;
}
import(url)
  .then((all) => ({ exports: portable({ ...(all.default?.__esModule ? all.default : all) }), asked }))
  .catch((error) => ({ failure: String(error?.message ?? error) }))
  .then((result) => {
    fs.writeFileSync(3, require("node:v8").serialize(result));
    process.exit();
  });`;

/** What one run of a module gave. */
interface ModuleRun {
  exports?: Dict;
  asked?: Map<string, string | undefined>;
  failure?: string;
}

/**
 * Runs a module twice, each time in a process of its own, to tell what it computes from what is written in it. `places`
 * are folders that mean something only on this machine. Throws if it fails, or exports no schema.
 */
export function runModule(path: string, env: Variables, places: readonly string[]): ModuleSchema {
  const bare = runOnce(path, env, { isVaried: false, showsEnv: false });
  // A module that validates at once may need its variables. What it got from them is then known by its text.
  const showsEnv = bare.failure !== undefined;
  const first = showsEnv ? runOnce(path, env, { isVaried: false, showsEnv }) : bare;
  const second = first.failure === undefined ? runOnce(path, env, { isVaried: true, showsEnv }) : first;
  if (!first.exports || !first.asked || !second.exports) throw new Error(bare.failure ?? second.failure);

  const schema = findSchema(first.exports);
  const other = findSchema(second.exports);
  const given = [...first.asked.values()].filter((text): text is string => Boolean(text));
  const isBorrowed = (part: unknown, depth = 0): boolean => {
    if (typeof part === "object" && part !== null)
      return depth < 100 && Object.values(part).some((member) => isBorrowed(member, depth + 1));
    const text = String(part ?? "");
    const isFromVariable = (one: string) => text.includes(one) || one.split(/[\s,]+/).includes(text);
    // A variable that is not set turns into the word "undefined" inside a text.
    const hasGap = /\bundefined\b/.test(text) && text !== "undefined";
    return text !== "" && (hasGap || given.some(isFromVariable) || places.some((place) => text.includes(place)));
  };
  const isComputed = (at: Path) => {
    const value = partAt(schema, at);
    return !isDeepStrictEqual(value, partAt(other, at)) || isBorrowed(value);
  };
  return { schema, asked: [...first.asked.keys()], isComputed };
}

function runOnce(path: string, env: Variables, conditions: { isVaried: boolean; showsEnv: boolean }): ModuleRun {
  const { output, error } = spawnSync(process.execPath, ["--input-type=commonjs", "--eval", RUNNER], {
    input: JSON.stringify({ url: pathToFileURL(path).href, ...conditions }),
    env,
    // What it prints may hold the values that it has loaded.
    stdio: ["pipe", "ignore", "ignore", "pipe"],
    timeout: TIME_LIMIT_MS,
    maxBuffer: Infinity,
  });
  if (error) throw error;
  const result = output[3];
  return result?.length ? (deserialize(result) as ModuleRun) : { failure: "it ended the process" };
}

/** The schema among the exports of a module: that of a convict instance, or else an exported dict. Throws if none is. */
function findSchema(exports: Dict): Dict {
  const isInstance = (value: unknown) => isDict(value) && Object.hasOwn(value, INSTANCE);
  const schemaOf = (value: Dict) => (isInstance(value) ? (value[INSTANCE] as Dict) : value);
  const main = exports.default;
  if (isInstance(main)) return schemaOf(main as Dict);
  const entries = [...Object.entries(isDict(main) ? main : {}), ...Object.entries(exports)];
  const instances = entries.filter(([, value]) => isInstance(value));
  if (instances.length === 0 && isDict(main)) {
    const isWrapped = Object.keys(main).join() === "schema" && isDict(main.schema) && !("default" in main.schema);
    return isWrapped ? (main.schema as Dict) : main;
  }
  const candidates = instances.length > 0 ? instances : entries.filter(([, value]) => isDict(value));
  const names = new Map(candidates.map(([name, value]) => [value as Dict, name]));
  const only = [...names.keys()].find((value) => names.size === 1 || names.get(value) === "schema");
  if (only) return schemaOf(only);
  if (names.size === 0) throw new Error("it exports neither a schema nor a convict instance");
  throw new Error(`it exports ${joinWords([...names.values()], "and")}: make the one to import the default export`);
}
