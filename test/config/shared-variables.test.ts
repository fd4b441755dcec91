import { expect, test } from "vitest";
import { defineSpec as defineInCore } from "../../src/core.js";
import { defineSpec, SpecLoader } from "../../src/index.js";
import { startEditor } from "../lsp/editor.js";
import { sandbox } from "../support/sandbox.js";

const LAYERS = { layers: [".env"] };
const client = (more = LAYERS) => ({ __spec__: { env_prefix: "VITE_", ...more }, apiUrl: { type: "url" } });
const server = (more = LAYERS) => ({ __spec__: more, dbPort: { type: "int", secret: true, env: "DB_PORT" } });
const GOOD = "VITE_API_URL=https://example.invalid\nDB_PORT=5\n";
const project = (text, more = {}) => ({
  "specs/client.spec": client(),
  "specs/server.spec": server(),
  ".env": text,
  ...more,
});
const check = async (files, args = "") => (await sandbox(files).run(`specdir check --strict${args}`)).stdout;

test.each([LAYERS, { files: ".env" }])(
  "two specs with %j both check the file, and neither minds the other",
  async (more) => {
    const specs = { "specs/client.spec": client(more), "specs/server.spec": server(more) };
    for (const args of ["", " .env", " ."]) {
      expect(await check(project(GOOD, specs), args)).toBe("1 file checked, no issues\n");
      expect(await check(project("VITE_API_URL=x\nDB_PORT=x\n", specs), args)).toMatch(/2 errors in 1 file/);
      expect(await check(project(`${GOOD}DB_PROT=1`, specs), args)).toContain('did you mean "DB_PORT"');
    }
  },
);

test.each([
  ["has another .env file", { __spec__: { layers: ["worker.env?"] }, a: { type: "int", env: "OTHER" } }],
  ["does not read the file, and has only a key of that name", { other: { type: "int" } }],
  ["takes any name", { __spec__: LAYERS, __any_item__: { type: "str" } }],
  ["is broken", { a: { type: "int", env: "OTHER", min: [] } }],
])("a spec that %s makes no variable known", async (_, spec) => {
  expect(await check(project("OTHER=1", { "specs/third.spec": spec }), " --spec server")).toContain(
    "OTHER is not a known",
  );
});

test("a command that takes one spec asks which", async () => {
  const { stderr } = await sandbox(project(GOOD)).run("specdir show .env");
  expect(stderr).toContain('"client" and "server" share the file: choose one with --spec');
});

test("checkFile checks the file by each spec that shares it, and says once what both find", async () => {
  const checkFile = (text: string) => {
    const box = sandbox(project(text));
    return new SpecLoader(box.path("specs")).checkFile(box.path(".env"));
  };
  expect(await checkFile(GOOD)).toEqual({ ok: true, issues: [] });
  expect(await checkFile(GOOD.replace("5", "x"))).toMatchObject({ ok: false, issues: [{ code: "type", line: 2 }] });
  expect(await checkFile(`${GOOD}DB_PORT=6\n`)).toMatchObject({ issues: [{ code: "duplicate" }] });
});

test("load knows the other specs of its loader, and those that the program has defined", () => {
  const box = sandbox(project(GOOD, { "specs/client.spec": client({} as never) }));
  const loaded = new SpecLoader(box.path("specs")).tryLoad("server", { env: {} });
  expect(loaded).toMatchObject({ value: { dbPort: 5 }, issues: [] });

  const sources = { files: [box.path(".env")], env: {} };
  const defined = defineSpec(server({} as never) as never);
  expect(defined.tryLoad(sources).issues).toMatchObject([{ code: "unknown" }]);
  const other = defineSpec(client({} as never) as never);
  expect([defined.tryLoad(sources).issues, other.tryLoad(sources).issues]).toEqual([[], []]);
});

test("load knows a browser's spec, which is defined by specdir/core", () => {
  const sources = { files: [sandbox({ ".env": "PUBLIC_TITLE=a\n" }).path(".env")], env: {} };
  const defined = defineSpec(server({} as never) as never);
  expect(defined.tryLoad(sources).issues).toMatchObject([{ code: "unknown" }]);
  defineInCore({ __spec__: { env_prefix: "PUBLIC_" }, title: { type: "str" } });
  expect(defined.tryLoad(sources).issues).toEqual([]);
});

test("the editor checks and completes the file by both", async () => {
  const editor = await startEditor(project(""));
  expect(await editor.labels(".env", "‸")).toEqual(["VITE_API_URL", "DB_PORT"]);
  expect(await editor.hover(".env", GOOD.replace("DB_", "DB‸_"))).toContain("dbPort");
  expect(await editor.marks(".env")).toEqual([]);
  await editor.type(".env", "VITE_API_URL=a\nDB_PORT=b\n");
  expect(await editor.marks(".env")).toEqual([
    ["type", "a"],
    ["type", "b"],
  ]);
});

test.each([
  ["a # in it", "DB_PORT=Zq9hunter77#x"],
  ["an unclosed quote", 'DB_PORT="Zq9hunter77'],
  ["a second line", "DB_PORT=Zq9hunter77\nDB_PORT=Zq9hunter77"],
  ["a copy", "DB_PORT=Zq9hunter77\nVITE_API_URL=xZq9hunter77"],
])("the secret of another spec is not shown for %s", async (_, text) => {
  const { run } = sandbox(project(text));
  for (const command of ["check", "check --spec client", "show --spec client", "run --spec client -- true"]) {
    const { code, stdout, stderr } = await run(`specdir ${command}`);
    expect([code, stdout + stderr]).toEqual([1, expect.not.stringContaining("hunter")]);
  }
});

test("a variable that fills another spec's placeholder is known", async () => {
  const specs = { "specs/server.spec": server({ ...LAYERS, expand: true }) };
  expect(await check(project("BASE=5\nDB_PORT=${BASE}", specs))).toBe("1 file checked, no issues\n");
});
