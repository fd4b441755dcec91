// A service of 28 keys, as four programs that each load it and print the result.

/** By block: each key's name, type, default, and the value that the sources give it, if any. */
const BLOCKS = {
  app: [
    ["name", "str", "shop", "shop-eu"],
    ["stage", ["development", "staging", "production"], "development", "production"],
    ["banner", "str", "Welcome", "The shop is closed on Sundays, and opens at nine on all other days."],
    ["debug", "bool", false],
  ],
  http: [
    ["host", "str", "localhost", "shop.example.com"],
    ["port", "port", 8080, 3000],
    ["workers", "int", 2, 8],
    ["compress", "bool", false, true],
    ["backlog", "int", 511],
  ],
  db: [
    ["host", "str", "localhost", "db.internal"],
    ["port", "port", 5432],
    ["name", "str", "shop"],
    ["user", "str", "postgres", "shop"],
    ["password", "str", undefined, "correct-horse"],
    ["pool", "int", 10, 25],
    ["tls", "bool", false, true],
  ],
  cache: [
    ["host", "str", "localhost", "cache.internal"],
    ["port", "port", 6379],
    ["seconds", "int", 300, 60],
    ["enabled", "bool", true],
  ],
  mail: [
    ["host", "str", "localhost", "smtp.example.com"],
    ["port", "port", 25, 587],
    ["sender", "str", "shop@example.com"],
    ["retries", "int", 3],
  ],
  log: [
    ["level", ["debug", "info", "warn", "error"], "info", "warn"],
    ["style", ["text", "json"], "text", "json"],
    ["file", "str", "shop.log"],
    ["keep", "int", 7],
  ],
};

const blocks = Object.entries(BLOCKS).map(([block, keys]) => [
  block,
  keys.map(([name, type, fallback, given]) => ({ name, type, fallback, given, env: `${block}_${name}`.toUpperCase() })),
]);
const keys = blocks.flatMap(([, inside]) => inside);
const isGiven = ({ given }) => given !== undefined;

/** A dict of blocks, with what `describe` says of each key. */
function nested(describe, wrap = (block) => block) {
  const blockOf = (inside) => Object.fromEntries(inside.map((key) => [key.name, describe(key)]));
  return Object.fromEntries(blocks.map(([block, inside]) => [block, wrap(blockOf(inside))]));
}

const spec = nested(
  ({ type, fallback, env }) => ({
    ...(Array.isArray(type) ? { values: type } : { type }),
    ...(fallback === undefined ? { required: true, secret: true } : { default: fallback }),
    env,
  }),
  (block) => ({ keys: block }),
);

const convictSchema = nested(({ type, fallback, env }) => ({
  format: { str: "String", bool: "Boolean" }[type] ?? type,
  ...(fallback === undefined ? { default: null, sensitive: true } : { default: fallback }),
  env,
}));

function zodType({ type, fallback }) {
  const types = {
    str: "z.string()",
    bool: "z.stringbool()",
    int: "z.coerce.number().int()",
    port: "z.coerce.number().int().min(0).max(65535)",
  };
  const base = types[type] ?? `z.enum(${JSON.stringify(type)})`;
  return fallback === undefined ? base : `${base}.default(${JSON.stringify(fallback)})`;
}

/** The variables of the process beside `app.yaml`, which has the other values. */
export const variables = Object.fromEntries(
  keys.filter((key) => isGiven(key) && /^(DB|HTTP)_/.test(key.env)).map(({ env, given }) => [env, String(given)]),
);

function yamlBlock([block, inside]) {
  const own = inside.filter((key) => isGiven(key) && !(key.env in variables));
  const lines = own.map(({ name, given }) => `  ${name}: ${name === "banner" ? `>-\n    ${given}` : given}\n`);
  return lines.length === 0 ? "" : `# ${block}\n${block}:\n${lines.join("")}`;
}

/** What every program must print. */
export const loaded = nested(({ given, fallback }) => given ?? fallback);

const PRINT = 'process.getBuiltinModule("node:fs").writeSync(1, JSON.stringify(config));';

/** The programs, and the files that they read. */
export const files = {
  "specs/app.spec": spec,
  "app.yaml": blocks.map(yamlBlock).join(""),
  ".env": keys
    .filter(isGiven)
    .map(({ env, given }) => `${env}=${String(given).includes(" ") ? `"${given}"` : given}\n`)
    .join(""),
  "empty.mjs": "export {};",
  "bare.mjs": `import "./empty.mjs";
    const config = ${JSON.stringify(loaded)};
    ${PRINT}`,
  "load.mjs": `import { SpecLoader } from "specdir";
    const config = new SpecLoader("specs").load("app", { files: ["app.yaml"] });
    ${PRINT}`,
  "convict.mjs": `import convict from "convict";
    import { load } from "js-yaml";
    convict.addParser({ extension: "yaml", parse: load });
    const config = convict(${JSON.stringify(convictSchema)}).loadFile("app.yaml").validate({ allowed: "strict" }).getProperties();
    ${PRINT}`,
  "define.mjs": `import { defineSpec } from "specdir";
    const config = defineSpec(${JSON.stringify({ __spec__: { layers: [".env?"] }, ...spec })}).load();
    ${PRINT}`,
  "zod.mjs": `import "dotenv/config";
    import * as z from "zod";
    const env = z.object({ ${keys.map((key) => `${key.env}: ${zodType(key)}`)} }).parse(process.env);
    const config = ${JSON.stringify(nested(({ env }) => `env.${env}`)).replace(/"(env\.\w+)"/g, "$1")};
    ${PRINT}`,
};
