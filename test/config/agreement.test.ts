import fc from "fast-check";
import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { writeDocument } from "../../src/formats/write-document.js";
import { quietLoader } from "../support/loader.js";
import { dict, int, project, secret, str } from "./project.js";

const kind = (name) => ({ ...str, required: true, values: [name] });
const rules = {
  name: { ...str, default: "n", renamed_from: "title" },
  port: { type: "port", default: 1, env: ["PORT", "HTTP_PORT"] },
  wait: { type: "duration", default: "1s" },
  token: { ...secret, env: "TOKEN" },
  limits: { type: "dict", items: int },
  peers: { type: "list", keys: { port: int } },
  pool: dict({ min: { ...int, max: { key: "max" } }, max: int }, { default: { min: 1, max: 9 } }),
  store: { any_of: [dict({ kind: kind("disk"), path: str }), dict({ kind: kind("s3"), bucket: str })] },
};

const mostly = (good, bad) => fc.oneof({ weight: 30, arbitrary: good }, { weight: 1, arbitrary: bad });
const some = (members) => fc.record(members, { requiredKeys: [], noNullPrototype: true });
const few = (members) =>
  fc
    .subarray(Object.keys(members), { maxLength: Math.min(3, Object.keys(members).length) })
    .chain((keys) => some(Object.fromEntries(keys.map((key) => [key, members[key]]))));
const number = mostly(fc.nat(9), fc.constantFrom("${N}", "${N:-4}", "${UNSET}", "x"));
const text = fc.constantFrom("a", "", "b c", "${TOKEN:-t}!", "${N:-${NAME:-z}}", "$${N}");
const digits = mostly(fc.constantFrom("2", "7", ""), fc.constant("x"));
const file = few({
  name: text,
  title: text,
  port: number,
  wait: fc.constantFrom("2m", 5),
  token: fc.constantFrom("file-secret", "${NAME:-other-secret}"),
  limits: some({ a: number, maxUsers: number }),
  peers: fc.array(some({ port: number }), { maxLength: 2 }),
  pool: some({ min: number, max: number }),
  store: fc.constantFrom({ kind: "disk", path: "p" }, { kind: "s3", bucket: "b" }, { kind: "s3" }),
});
const variables = few({
  PORT: digits,
  HTTP_PORT: digits,
  N: digits,
  NAME: text,
  TOKEN: fc.constant("env-secret"),
  APP_NAME: text,
  APP_LIMITS__MAX_USERS: digits,
  APP_PEERS__0__PORT: digits,
  APP_POOL__MAX: digits,
  APP_STORE__KIND: fc.constantFrom("disk", "s3"),
});
const stacks = fc.record({
  settings: fc.record({ expand: fc.boolean(), empty: fc.constantFrom("value", "absent") }),
  formats: fc.tuple(fc.constantFrom("json", "yaml", "toml"), fc.constantFrom("json", "yaml", "toml")),
  files: fc.tuple(file, file, file),
  dotenv: variables,
  mounted: few({ TOKEN: fc.constant("mounted-secret"), APP_NAME: fc.constant("mounted-name") }),
  env: variables,
  stage: mostly(fc.constantFrom("dev", "prod", undefined), fc.constant("none")),
  sets: fc.subarray(["port=3", "pool.min=0", "limits.b=2", "wait=1h"], { maxLength: 2 }),
});

test("load, show and check --env agree on random stacks", async () => {
  const { write, run, path } = project({});
  const verdicts = [];
  const property = fc.asyncProperty(
    stacks,
    async ({ settings, formats: [under, over], files, dotenv, mounted, stage, sets, ...given }) => {
      for (const folder of ["config", "mount"]) rmSync(path(folder), { recursive: true, force: true });
      const layers = [`config/base.${under}`, `config/\${STAGE:-dev}.${over}`, "config/.env?"];
      write("specs/app.spec", { __spec__: { layers, env_prefix: "APP_", ...settings }, ...rules });
      write(layers[0], writeDocument(files[0], under));
      write(`config/dev.${over}`, writeDocument(files[1], over));
      write(`config/prod.${over}`, writeDocument(files[2], over));
      write(
        "config/.env",
        Object.entries(dotenv)
          .map(([name, value]) => `${name}="${value}"\n`)
          .join(""),
      );
      for (const [name, value] of Object.entries(mounted)) write(`mount/${name}`, value);

      const env = { ...given.env, STAGE: stage };
      const specs = quietLoader("specs");
      const loaded = specs.tryLoad("app", { env, secretsDir: "mount?", args: sets.map((one) => `--${one}`) });
      const flags = ["--env", "--secrets-dir", "mount?", ...sets.flatMap((one) => ["--set", one])];
      const command = (...words) => run(["specdir", ...words, ...flags], { env });
      const [checked, shown, revealed] = [
        await command("check", "--reporter", "json"),
        await command("show"),
        await command("show", "--reveal"),
      ];

      verdicts.push(loaded.ok);
      expect([checked.code, shown.code]).toEqual(loaded.ok ? [0, 0] : [1, 1]);
      const comparable = (issues) =>
        issues.map(({ fix, arg, ...issue }) => ({ ...issue, arg: arg?.replace("set ", "") }));
      expect(comparable(JSON.parse(checked.stdout).issues)).toEqual(comparable(loaded.issues));
      for (const { message } of loaded.issues) expect(shown.stderr).toContain(message);
      if (!loaded.ok) return;
      expect(JSON.parse(revealed.stdout)).toEqual(loaded.value);
      expect(JSON.parse(shown.stdout)).toEqual(specs.redact("app", loaded.value));
      expect(shown.stdout).not.toMatch(/-secret|mounted/);
    },
  );
  await fc.assert(property, { seed: 15, numRuns: 60 });
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(20);
  expect(verdicts.filter((ok) => !ok).length).toBeGreaterThan(5);
});
