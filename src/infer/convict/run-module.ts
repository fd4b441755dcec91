import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { release, type } from "node:os";
import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { deserialize } from "node:v8";
import { type Dict, isDict } from "../../base/dict.js";
import { partAt, type Path } from "../../base/path.js";
import { joinWords } from "../../base/text.js";
import { importAndAnswer, type ModuleAnswer, type ModuleRequest } from "./module-process.js";

type Variables = Readonly<Record<string, string | undefined>>;

/** The schema that a module exports. */
export interface ModuleSchema {
  schema: Dict;
  /** The variables that it asked for. */
  asked: string[];
  /** Tells whether the value at a path of the schema depends on the run, the machine or the environment. */
  isComputed(path: Path): boolean;
  /** The variable that, when it is set, gives the value at a path unchanged: `process.env.HOST || "localhost"`. */
  variableAt(path: Path): string | undefined;
}

const TIME_LIMIT_MS = 60_000;
/** As a text, a number and a port, it passes most checks of a module. */
const FIRST_PROBE = 47_101;
const NAMED_BY_SETTING = /\benv["']?\s*:\s*["'`](\w+)/g;
const FALLBACK = /\bprocess\.env(?:\.\w+|\[["']\w+["']\])[^|?\n]{0,9}(?:\|\||\?\?)\s*(?:["'`]([^"'`\n]*)|([\w.-]+))/g;

/**
 * Runs a module up to three times, each in a process of its own, to tell what it computes from what is written in it. `places`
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
  const source = readFileSync(path, "utf8");
  const given = [...first.asked.values()].flatMap((text) => text?.toLowerCase() || []);
  const facts = factsReadBy(source).map((text) => text.toLowerCase());
  const probed = probeVariables(source, first.asked, (probes) =>
    runOnce(path, env, { isVaried: false, showsEnv, probes }),
  );
  const isBorrowed = (part: unknown, depth = 0): boolean => {
    if (typeof part === "object" && part !== null)
      return depth < 100 && Object.values(part).some((member) => isBorrowed(member, depth + 1));
    const text = String(part ?? "");
    const lower = text.toLowerCase();
    // It may be an item of a list, or a part of a URL.
    const isFrom = (one: string) => lower.includes(one) || one.split(/[\s,:/@?&=]+/).includes(lower);
    const isLiteral = [`"${text}"`, `'${text}'`, `\`${text}\``].some((literal) => source.includes(literal));
    const isFromSystem = isLiteral ? facts.includes(lower) : facts.some(isFrom);
    // A variable that is not set turns into the word "undefined" inside a text.
    const hasGap = /\bundefined\b/.test(text) && text !== "undefined";
    const path = `${text.replace(/^\w{2,}:(?:\/\/)?/, "")}${sep}`;
    const isLocalPath = places.some((place) => path.startsWith(place + sep));
    return text !== "" && (hasGap || given.some(isFrom) || isFromSystem || isLocalPath);
  };
  const isComputed = (at: Path) => {
    const value = partAt(schema, at);
    return !isDeepStrictEqual(value, partAt(other, at)) || isBorrowed(value) || probed.changes(at, value);
  };
  // The packages that it imports ask for variables too.
  const asked = [...first.asked.keys()].filter((name) => source.includes(name));
  return { schema, asked, isComputed, variableAt: probed.variableAt };
}

/** Sets the variables that a module reads itself and found unset, to see which values take them or change with them. */
function probeVariables(
  source: string,
  asked: ReadonlyMap<string, string | undefined>,
  run: (probes: [string, string][]) => ModuleAnswer,
): Pick<ModuleSchema, "variableAt"> & { changes(at: Path, value: unknown): boolean } {
  const words = new Set(source.match(/\w+/g));
  // Convict would refuse a made-up value for these, and their keys hear them already.
  for (const [, name = ""] of source.matchAll(NAMED_BY_SETTING)) words.delete(name);
  const unset = [...asked.keys()].filter((name) => words.has(name) && asked.get(name) === undefined);
  const probes = unset.map((name, index): [string, string] => [name, String(FIRST_PROBE + index)]);
  const exports = probes.length > 0 ? run(probes).exports : undefined;
  if (!exports) {
    // Where the module refuses the made-up texts, only its source can tell.
    const fallbacks = probes.length > 0 ? [...source.matchAll(FALLBACK)].map(([, text, word]) => text ?? word) : [];
    return {
      variableAt: () => undefined,
      changes: (_, value) => typeof value !== "object" && fallbacks.includes(String(value)),
    };
  }
  const schema = findSchema(exports);
  const variableAt = (at: Path) => {
    const value = partAt(schema, at);
    return probes.find(([, text]) => value === text || value === Number(text))?.[0];
  };
  const changes = (at: Path, value: unknown) => !variableAt(at) && !isDeepStrictEqual(value, partAt(schema, at));
  return { variableAt, changes };
}

/** What a module asks about the system. The second run cannot vary this, since packages choose their code by it. */
function factsReadBy(source: string): string[] {
  const { platform, arch, execPath, versions } = process;
  const facts = { platform, arch, execPath, version: versions.node, release: release(), type: type() };
  const isRead = (name: string) => new RegExp(`\\bprocess\\.${name}|\\b${name}\\(\\)`).test(source);
  return Object.entries(facts).flatMap(([name, text]) => (isRead(name) ? text : []));
}

function runOnce(path: string, env: Variables, conditions: Omit<ModuleRequest, "url">): ModuleAnswer {
  const request = JSON.stringify({ url: pathToFileURL(path).href, ...conditions });
  // The module may have started a server, which would keep the process alive.
  const script = `(${importAndAnswer})(${request}, (url) => import(url)).then(() => process.exit())`;
  const { output, error } = spawnSync(process.execPath, ["--eval", script], {
    env: conditions.isVaried ? { ...env, TZ: "Pacific/Chatham" } : env,
    // What it prints may hold the values that it has loaded.
    stdio: ["ignore", "ignore", "ignore", "pipe"],
    timeout: TIME_LIMIT_MS,
    maxBuffer: Infinity,
  });
  if (error) throw error;
  const result = output[3];
  return result?.length ? (deserialize(result) as ModuleAnswer) : { failure: "it ended the process" };
}

/** The schema among the exports of a module: that of a convict instance, or else an exported dict. Throws if none is. */
function findSchema(exports: Dict): Dict {
  const isConvictInstance = (value: unknown) => value instanceof Map && value.has("schema");
  const schemaOf = (value: unknown) => (value instanceof Map ? value.get("schema") : value) as Dict;
  const main = exports.default;
  if (isConvictInstance(main)) return schemaOf(main);
  const entries = [...Object.entries(isDict(main) ? main : {}), ...Object.entries(exports)];
  const instances = entries.filter(([, value]) => isConvictInstance(value));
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
