import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { BIN } from "../support/program.js";
import { dict, int, project, secret, str } from "./project.js";

const spec = {
  __spec__: { env_prefix: "APP_", layers: ["app.yaml"] },
  name: str,
  tags: { type: "list", default: ["a,b", "c"] },
  heads: { type: "dict", items: str },
  none: { type: "str", nullable: true },
  db: dict({ port: { ...int, default: 5 }, password: { ...secret, env: "DB_PASSWORD" } }, { default: {} }),
};
const files = { "app.yaml": "name: it's $(id) ${X}\nheads: {X-Id: a}\nnone: null\n", "password.txt": "open\n" };
const variables = {
  APP_NAME: "it's $(id) ${X}",
  APP_HEADS: '{"X-Id":"a"}',
  APP_TAGS: '["a,b","c"]',
  APP_DB__PORT: "5",
  DB_PASSWORD: "open",
};

describe("show --to", () => {
  test.each(["yaml", "toml", "env"])("%s loads as what was shown, and hides secrets", async (format) => {
    const { run, write, load } = project(spec, files);
    const env = { DB_PASSWORD: "open" };
    expect((await run(`specdir show --env --to ${format}`, { env })).stdout).toMatch(/^(?![^]*open)[^]*\*\*\*/);
    const { stdout, stderr } = await run(`specdir show --env --reveal --to ${format}`, { env });
    write(`out.${format}`, stdout);
    const { none, ...rest } = load({ env }).value;
    expect(load({ files: [`out.${format}`] }).value).toEqual(format === "yaml" ? { ...rest, none } : rest);
    expect(stderr).toMatch(format !== "toml" ? /^$/ : /none is left out/);
  });
});

describe("run", () => {
  const dump =
    "require('fs').writeFileSync('env.json', JSON.stringify([process.env, process.argv.slice(1)])); process.exit(7)";
  const command = ["--", process.execPath, "-e", dump, "--", "--help", "a b;c"];

  test("starts the command with the variables, with no shell, and gives its exit code", async () => {
    const { run, read } = project(spec, files);
    const env = { OTHER: "kept", DB_PASSWORD_FILE: "password.txt" };
    expect((await run(["specdir", "run", "--set", "db.port=6", ...command], { env })).code).toBe(7);
    const [{ NODE_V8_COVERAGE, ...given }, args] = JSON.parse(read("env.json"));
    expect([given, args]).toEqual([{ ...variables, APP_DB__PORT: "6", OTHER: "kept" }, ["--help", "a b;c"]]);
  });

  test("starts nothing on an issue", async () => {
    const { run, read } = project(spec, files);
    expect(await run(["specdir", "run", ...command], { env: { APP_DB__PORT: "x" } })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("$APP_DB__PORT"),
    });
    expect((await run(["specdir", "run", "none.yaml", "--spec", "app", ...command])).code).toBe(2);
    expect(() => read("env.json")).toThrow();
  });

  test("says what is wrong with the command", async () => {
    const { run } = project(spec, files);
    expect(await run("specdir run -- ./none")).toMatchObject({
      code: 127,
      stderr: expect.stringContaining("no such program"),
    });
    expect((await run("specdir run -- ./app.yaml")).code).toBe(126);
    expect(await run("specdir run node main.js")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("after --"),
    });
  });

  test("warns where a key takes the name of a variable that the spec does not read", async () => {
    const { run } = project({ home: { ...str, default: "/srv" } });
    expect((await run(["specdir", "run", "--spec", "app", ...command], { env: { HOME: "/root" } })).stderr).toContain(
      "home replaces $HOME",
    );
  });

  test.skipIf(process.platform === "win32").each([
    ["SIGTERM", "process.on('SIGTERM', () => process.exit(3));", 3],
    ["SIGINT", "", 130],
    ["SIGHUP", "process.on('SIGHUP', () => process.exit(0));", 0],
  ])("passes %s on", async (signal, listener, code) => {
    const script = `${listener} console.log('ready'); setTimeout(() => {}, 30000)`;
    const child = spawn(process.execPath, [BIN, "run", "--", process.execPath, "-e", script], {
      cwd: project(spec, files).folder,
    });
    await once(child.stdout, "data");
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([code, null]);
  });
});
