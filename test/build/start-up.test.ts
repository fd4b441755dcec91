import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT, sandbox } from "../support/sandbox.js";

const APP = {
  name: { type: "str", required: true, format: "^[a-z]+$" },
  db: { type: "dict", spec_chain: "db", default: {} },
};
const FILES = {
  "specs/app.spec": APP,
  "specs/db.spec": { port: { type: "port", default: 1 } },
  "app.json": { name: "a" },
};

/** Runs a script that has `SpecLoader`, from the build, and gives what it prints. */
function run(folder, script, { flags = [], first = "" } = {}) {
  const source = `${first}; const { SpecLoader } = await import("${pathToFileURL(join(ROOT, "dist/index.js"))}"); ${script}`;
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, "--input-type=module", "-e", source], {
    cwd: folder,
    encoding: "utf8",
  });
  return (stdout + stderr).trim();
}

test("one check loads no package, generates no code, and reads only the specs that it uses", () => {
  const others = Object.fromEntries(Array.from({ length: 5000 }, (_, n) => [`specs/other${n}.spec`, "{}"]));
  const first = `
    const [fs, opened] = [process.getBuiltinModule("fs"), new Set()];
    for (const name of ["readFileSync", "openSync"]) {
      const original = fs[name];
      fs[name] = (path, ...rest) => (opened.add(String(path)), original(path, ...rest));
    }
    const tell = () => console.log("generated");
    globalThis.Function = new Proxy(Function, { apply: tell, construct: tell })`;
  const script = `
    new SpecLoader("specs").load("app", { files: ["app.json"] });
    const names = [...opened].filter((path) => /node_modules|specs.(app|db|other)/.test(path));
    console.log(names.map((path) => path.split(/[\\\\/]/).at(-1)).sort().join())`;
  expect(run(sandbox({ ...FILES, ...others }).folder, script, { first })).toBe("app.spec,db.spec");
});

test("a hot spec works where code generation is forbidden", () => {
  const script = `
    const specs = new SpecLoader("specs");
    const results = Array.from({ length: 2000 }, (_, n) => specs.validate("app", { name: n % 2 ? "a" : "A" }));
    console.log(results.filter(({ ok, value }) => ok && value.db.port === 1).length)`;
  expect(run(sandbox(FILES).folder, script, { flags: ["--disallow-code-generation-from-strings"] })).toBe("1000");
});

test("a JSON Schema is checked where code generation is forbidden", () => {
  const { folder } = sandbox({ "specs/a.spec": { v: { json_schema: { items: { not: { format: "email" } } } } } });
  const script = `
    const specs = new SpecLoader("specs");
    console.log(specs.validate("a", { v: ["a"] }).ok, specs.validate("a", { v: ["a@b.example"] }).issues[0].message)`;
  expect(run(folder, script, { flags: ["--disallow-code-generation-from-strings"] })).toMatch(/^true v.0. must not be/);
});
