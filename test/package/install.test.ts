// The packed package, installed elsewhere, on every runtime. CONTRIBUTING.md says where the runtimes are looked for.
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ENTRIES } from "../support/installed.js";
import { ROOT } from "../support/sandbox.js";
import { QUIET_ENV, shell, succeed } from "./shell.js";

const WORKERD = "workerd@1.20261211.1";
const RUNTIMES = {
  "this Node": `"${process.execPath}"`,
  "the newest Node": process.env.NEWEST_NODE_PATH ? `"${process.env.NEWEST_NODE_PATH}"` : undefined,
  Bun: "bun --no-install --no-env-file",
  Deno: "deno run --allow-all --no-remote --node-modules-dir=manual",
};

const folder = mkdtempSync(join(tmpdir(), "specdir-"));
const read = (name) => readFileSync(join(folder, name), "utf8");
const write = (name, text) => writeFileSync(join(folder, name), text);

beforeAll(() => {
  cpSync(join(ROOT, "test/fixtures/project"), folder, { recursive: true });
  // pre-commit relies on this: `npm pack` prints the name of the file and nothing else.
  const options = { cwd: ROOT, env: QUIET_ENV, encoding: "utf8", stdio: "pipe" };
  const packed = execSync(`npm pack --pack-destination "${folder}"`, options);
  expect(packed).toMatch(/^specdir-[\d.]+\.tgz\n$/);
  // The script of workerd would only look for its program, which comes in a package of its own.
  succeed(folder, `npm install --ignore-scripts ./${packed.trim()} ${WORKERD}`);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe.each(Object.entries(RUNTIMES))("on %s", (_, runtime) => {
  beforeAll(() => expect(runtime, "set NEWEST_NODE_PATH").toBeDefined());
  const bin = (name) => `${runtime} node_modules/specdir/bin/${name}.js`;

  test("the library works, by import and by require", () => {
    expect(succeed(folder, `${runtime} library.mjs`)).toBe("all passed\n");
  });

  test("the commands work", () => {
    const specdir = bin("specdir");
    expect(shell(folder, `${specdir} check --spec app bad.yaml`)).toEqual({
      status: 1,
      output: expect.stringContaining("bad.yaml:2:"),
    });
    expect(succeed(folder, `${specdir} check --spec app 'app.{yaml,toml,ini}'`)).toContain("3 files checked");
    expect(JSON.parse(succeed(folder, `cat app.toml | ${specdir} show --spec app --format toml -`))).toMatchObject({
      port: 2,
    });
    expect(shell(folder, `${specdir} check --spec app rows.csv --valid valid.csv --errors /dev/stdout`)).toEqual({
      status: 1,
      output: expect.stringContaining("rows.csv,3,"),
    });
    expect(read("valid.csv")).toBe("name,port\na,1\n");
    succeed(
      folder,
      `${specdir} export app -o app.schema.json && ${specdir} import app.schema.json -o imported --force`,
    );
    succeed(folder, `${specdir} lint --specs imported`);
    succeed(folder, `${bin("validate-spec-file")} -s specs/app.spec`);
    expect(JSON.parse(succeed(folder, `${bin("get-spec-defaults")} -s specs/app.spec`))).toMatchObject({ port: 80 });
    write("options.md", "");
    succeed(folder, `${bin("generate-spec-docs")} -p specs -o options.md`);
    expect(read("options.md")).toContain("`port`");
  });
});

test("Bun bundles the library with its templates", () => {
  write(
    "bundled.mjs",
    `import { SpecLoader } from "specdir";
    import { renderDocs } from "specdir/docs";
    const specs = new SpecLoader("specs");
    console.log(specs.load("app", { files: ["app.yaml", "app.toml"] }).name, renderDocs(specs).includes("port"));`,
  );
  succeed(folder, "bun build bundled.mjs --target=bun --outfile=out/bundled.mjs");
  expect(succeed(folder, `${RUNTIMES.Bun} out/bundled.mjs`)).toBe("toml true\n");
});

test("npm links the four programs", () => {
  for (const name of ["specdir", "validate-spec-file", "generate-spec-docs", "get-spec-defaults"])
    expect(succeed(folder, `${join("node_modules", ".bin", name)} --help`)).toContain(`Usage: ${name}`);
});

test("specdir/core serves requests in workerd, where code cannot be generated", async () => {
  const esbuild = join(ROOT, "node_modules/.bin/esbuild");
  succeed(
    folder,
    `"${esbuild}" worker.mjs --bundle --format=esm --conditions=workerd,worker --outfile=worker.bundle.mjs`,
  );
  const program = succeed(folder, `node -p 'require("workerd").default'`).trim();
  const child = spawn(program, ["serve", "worker.capnp", "--control-fd=3"], {
    cwd: folder,
    stdio: ["ignore", "inherit", "inherit", "pipe"],
  });
  onTestFinished(() => void child.kill());
  const { port } = JSON.parse(await once(child.stdio[3], "data"));
  const post = async (value) =>
    (await fetch(`http://127.0.0.1:${port}/`, { method: "POST", body: JSON.stringify(value) })).json();
  expect(await post({ name: "a" })).toEqual({
    canEval: false,
    port: 9,
    value: { name: "a", timeout: 30_000 },
    codes: [],
  });
  expect(await post({ name: "A", timeout: "soon" })).toMatchObject({ codes: ["format", "type"] });
});

test.each([
  ["mts", "nodenext", "nodenext"],
  ["cts", "node16", "node16"],
  ["ts", "esnext", "bundler"],
  ["ts", "commonjs", "node10"],
])(
  "TypeScript resolves every entry from a .%s file, with the module %s and the resolution %s",
  (ending, module, resolution) => {
    write(
      `typed.${ending}`,
      `${ENTRIES.map((name, at) => `export * as entry${at} from "${name}";`).join("\n")}
    import { SpecLoader } from "specdir";
    import { renderDocs } from "specdir/docs";
    export const ok: boolean = new SpecLoader("specs").compare("app", {});
    export const page: string = renderDocs(new SpecLoader("specs"));
    // @ts-expect-error There is no such member.
    new SpecLoader("specs").compere("app", {});`,
    );
    const flags = `--strict --noEmit --module ${module} --moduleResolution ${resolution} --ignoreDeprecations 6.0`;
    expect(succeed(folder, `node "${join(ROOT, "node_modules/typescript/bin/tsc")}" ${flags} typed.${ending}`)).toBe(
      "",
    );
  },
);

test("publint has no complaint", () => {
  expect(succeed(folder, `"${join(ROOT, "node_modules/.bin/publint")}" --strict specdir-*.tgz`)).toContain("All good");
});
