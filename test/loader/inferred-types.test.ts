import { join } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test, vi } from "vitest";
import { writeTypes } from "../../src/generate/types/write-types.js";
import { shortenSpec } from "../../src/link/short-forms.js";
import { lint } from "../../src/loader/lint.js";
import { FileCatalog } from "../../src/node/file-catalog.js";
import { rulesBelow } from "../../src/rules/graph.js";
import { escapeKey } from "../../src/rules/spec.js";
import { TYPE_NAMES } from "../../src/rules/types/find-type.js";
import { SHOP } from "../generate/shop.js";
import { randomOf, randomSpecs } from "../support/arbitraries.js";
import { compile } from "../support/compile.js";
import { ROOT, sandbox } from "../support/sandbox.js";

const SLOW = 180_000;

/** Reading a line's `// error: TEXT` as a claim, gives the claims and what the compiler says, each by line. */
function complaintsAbout(source: string) {
  const claimed = source.split("\n").flatMap((line, index) => {
    const text = /\/\/ error: (.*)/.exec(line)?.[1];
    return text === undefined ? [] : expect.stringMatching(new RegExp(`main.ts:${index + 1}: [^]*${text}`));
  });
  return [compile([sandbox({ "main.ts": source }).path("main.ts")]), claimed];
}

const EQUAL = `type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  declare function is<Expected>(): <Found>(found: Found, ...same: Equal<Found, Expected> extends true ? [] : [never]) => void;`;

test.each(["specdir", "specdir/core"])(
  "%s infers plain types, and reports each mistake on its line",
  (entry) => {
    const [found, claimed] = complaintsAbout(`import { defineSpec, type Infer } from "${entry}";
      ${EQUAL}
      const db = defineSpec({ url: { type: "url", required: true }, timeout: { type: "duration", default: "5s" } });
      const app = defineSpec(
        {
          level: { values: ["debug", "info"], default: "info" },
          name: { default: process.env.NAME },
          port: { type: "port", default: "\${PORT:-80}", nullable: true },
          db: { keys: db },
          replicas: { type: "list", keys: db, default: [{ url: "pg://a" }] },
          limits: { type: "dict", items: { type: "bytes" }, default: { body: "1MB" } },
          home: { type: "URL", required: true },
          mode: { type: "mode", required: true },
          id: { type: "id" },
          store: {
            required: true,
            any_of: [
              { keys: { kind: { values: ["disk"], required: true }, path: { type: "dir", required: true } } },
              { keys: { kind: { values: ["s3"], required: true }, parts: { default: 4 } } },
            ],
          },
        },
        {
          types: {
            URL: { parse: (value) => new URL(String(value)) },
            mode: (value): value is "r" | "w" => value === "r" || value === "w",
            id: (value) => String(value).length === 24,
          },
        },
      );
      const config: Infer<typeof app> = app.load({ overrides: { db: { timeout: "1s" }, port: null, name: null } });
      is<{ url: string; timeout: number }>()(config.db);
      is<{ url: string; timeout: number }[]>()(config.replicas);
      is<{ [key: string]: number }>()(config.limits);
      is<"debug" | "info">()(config.level);
      is<string | undefined>()(config.name);
      is<number | null>()(config.port);
      is<URL>()(config.home);
      is<"r" | "w">()(config.mode);
      is<unknown>()(config.id);
      if (config.store.kind === "s3") is<number>()(config.store.parts);
      const shown: 0 = defineSpec({ a: { default: true }, b: { values: [1, 2] } }).load(); // error: '. a: boolean; b.: 1 . 2 . undefined; .'
      const result = db.validate({});
      if (result.ok) is<number>()(result.value.timeout);
      is<number>()(config.level); // error: Expected 2 arguments
      config.store.parts; // error: 'parts' does not exist
      app.load({ overrides: { level: "trace" } }); // error: "trace"
      app.load({ overrides: { level: null } }); // error: 'null'
      app.tryLoad({ overrides: { db: { uri: "" } } }); // error: 'uri'

      const shared = { type: "str", env: ["A"], severity: "warning" };
      is<{ a?: unknown }>()(defineSpec({ a: shared }).load());
      is<{ [key: string]: unknown }>()(defineSpec(JSON.parse("{}") as Record<string, unknown>).load());

      defineSpec({
        __spec__: { layer: [] }, // error: layer is not a setting
        fine: { type: "str", "x-own": 1 },
        a: { type: "str", secert: true }, // error: secert is not a rule key
        b: { type: "strng" }, // error: Did you mean
        c: { type: ["str", "URL"] }, // error: "URL"
        d: { type: "int", default: "1" }, // error: 'string' is not assignable to type 'number'
        e: {
          keys: {
            f: { type: "port", default: 1.5 }, // error: an integer
            g: { values: ["a"], default: "b" }, // error: '"b"' is not assignable
          },
        },
        h: 8080, // error: a rule, such as
        i: { type: "list", items: { type: "int" }, default: [1, "a"] }, // error: 'string'
        j: { any_of: [{ type: "int" }, { typ: "str" }] }, // error: typ is not a rule key
        k: { type: "int", values: [1, "a"] }, // error: 'string'
        l: { type: "str", required: "yes" }, // error: 'boolean
        m: { type: "dict", spec_chain: "db" }, // error: give the other one as keys
        n: { type: "list", items: { type: "int", minimum: 1 } }, // error: minimum is not a rule key
      });
    `);
    expect(found).toEqual(claimed);
  },
  SLOW,
);

function catalogWith(specs) {
  const catalog = new FileCatalog({ onUnregistered: () => undefined, warn: () => undefined });
  for (const [name, spec] of Object.entries(specs)) catalog.addSpec(name, spec);
  return catalog;
}

/** The compiler takes U+2028 for the end of a line. */
const literalOf = (spec) => JSON.stringify(spec).replaceAll("\u2028", "\\u2028");

/** A linked block as one spec that names no other. A chain that leads back is cut. */
function inlineBlock(block, open = []) {
  const inline = (rule) => inlineRule(rule, [...open, block]);
  const { extends: _, ...settings } = block.settings;
  return Object.fromEntries([
    ["__spec__", { ...settings, ...(block.self && { self: inline(block.self) }) }],
    ...block.fields.map(({ key, rule }) => [escapeKey(key), inline(rule)]),
    ...(block.rest ? [["__any_item__", inline(block.rest)]] : []),
  ]);
}

function inlineRule({ written, block, items, alternatives }, open) {
  const { use, spec_chain, keys, ...rule } = written;
  if (block && !block.missing && !open.includes(block)) rule.keys = inlineBlock(block, open);
  if (items) rule.items = inlineRule(items, open);
  if (alternatives) rule.any_of = alternatives.map((one) => inlineRule(one, open));
  return rule;
}

/** The specs of the rules' cases, which their files hand to `testSpecs`. */
async function specsOfCases() {
  const sets = [];
  const idle = Object.assign(() => undefined, { each: () => () => undefined });
  vi.resetModules();
  vi.doMock("vitest", () => ({ describe: idle, test: idle, it: idle, expect }));
  vi.doMock("../rules/cases.js", async (original) => ({
    ...(await original()),
    testSpecs: (groups) => sets.push(...Object.values(groups).map(({ spec, others }) => ({ main: spec, ...others }))),
  }));
  for (const file of globSync("test/rules/*.test.ts", { cwd: ROOT })) await import(join(ROOT, file));
  // Test files share their modules, so those that run later must get the real ones.
  vi.doUnmock("vitest");
  vi.doUnmock("../rules/cases.js");
  vi.resetModules();
  return sets;
}

test(
  "for each spec of the tests and examples, the inferred type and the written one are assignable both ways",
  async () => {
    const catalogs = globSync("{.,examples/*,test/fixtures/*}/specs", { cwd: ROOT, onlyDirectories: true }).map(
      (path) => {
        const catalog = catalogWith({});
        catalog.addDirectory(join(ROOT, path));
        return catalog;
      },
    );
    const everyType = Object.fromEntries(TYPE_NAMES.map((type) => [type, { type }]));
    const cases = await specsOfCases();
    expect([catalogs.length > 4, cases.length > 50]).toEqual([true, true]);
    const random = Array.from({ length: 40 }, (_, seed) => randomSpecs(randomOf(seed + 1)));
    catalogs.push(...[SHOP, { everyType }, ...cases, ...random].map(catalogWith));

    const long = catalogs.flatMap((catalog) =>
      catalog.names.map((name) => inlineBlock(catalog.root(name, "describe").block)),
    );
    const texts = new Set([...long, ...long.map(shortenSpec)].map(literalOf));
    const catalog = catalogWith(Object.fromEntries([...texts].map((text, index) => [`s${index}`, JSON.parse(text)])));
    const lines = [...texts].map((text, index) => {
      const name = `s${index}`;
      const types = [...rulesBelow([catalog.root(name, "describe")])].flatMap((rule) => rule.types);
      const tests = new Set(types.filter((type) => type.registered).map((type) => `"${type.name}": test`));
      // A spec that is wrong on purpose is no literal that `defineSpec` takes, but still has a type. Unlike the
      // compiler, `lint` does not look into a dict among the `values`.
      const inferred =
        lint(catalog, [name], "error").length === 0 && !text.includes('"values":[{')
          ? `defineSpec(${text}, { types: { ${[...tests]} } }).load()`
          : `loaded(${text})`;
      return `{ let a = ${inferred}; let b: Specs["${name}"] = a; a = b; sure(a, b); }`;
    });
    const main = [
      'import { defineSpec } from "specdir/core";',
      `import type { Loaded } from ${JSON.stringify(join(ROOT, "src/loader/value-of-spec.js"))};`,
      'import type { Specs } from "./specs.js";',
      "declare function test(value: unknown): boolean;",
      "declare function loaded<const Spec>(spec: Spec): Loaded<Spec, unknown>;",
      "declare function sure<A, B>(a: A, b: B, ...notAny: 0 extends 1 & A ? [never] : []): void;",
      ...lines,
    ];
    const { path } = sandbox({ "main.ts": main.join("\n"), "specs.ts": writeTypes(catalog) });
    const withLine = (complaint) => `${complaint}\n${main[/main\.ts:(\d+)/.exec(complaint)?.[1] - 1]}`;
    expect(compile([path("main.ts")]).map(withLine)).toEqual([]);
  },
  SLOW,
);
