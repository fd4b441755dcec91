import { existsSync, statSync } from "node:fs";
import { PassThrough } from "node:stream";
import { describe, expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

const SERVER = {
  host: { type: "hostname", required: true, example: "a.example" },
  port: { type: "port", default: 80 },
};
const APP = {
  name: { type: "str", required: true, example: 'a "$name" # here', comment: "Two\nlines" },
  retries: { type: "int", default: 3, max: 5 },
  note: { type: "str" },
  tags: { type: "list", items: { type: "str" }, default: ["a,b"] },
  main: { type: "dict", required: true, keys: SERVER },
  spares: { type: "list", spec_chain: "server" },
};
const FILES = { "specs/app.spec": APP, "specs/server.spec": SERVER };

describe("example", () => {
  test.each(["json", "jsonc", "yaml", "toml", "env", "ini"])(
    "the %s file reads back as the examples and defaults",
    async (format) => {
      const { run } = sandbox(FILES);
      await run(`specdir example app -o app.${format}`);
      const { stdout, stderr } = await run(`specdir show app.${format}`);
      expect(stderr).toBe("");
      expect(JSON.parse(stdout)).toEqual({
        name: APP.name.example,
        retries: 3,
        tags: ["a,b"],
        main: { host: "a.example", port: 80 },
      });
    },
  );

  test("a .env file keeps a required block, and changes no default", async () => {
    const spec = {
      db: { type: "dict", required: true, keys: { host: { type: "str" } } },
      u: { type: ["int", "str"], default: "12" },
      l: { type: "list", required: true, min_length: 1, items: { type: "str", example: "a" } },
    };
    const { run } = sandbox({ "specs/a.spec": spec });
    await run("specdir example a -o a.env");
    expect(JSON.parse((await run("specdir show a.env")).stdout)).toEqual({ db: {}, u: "12", l: ["a"] });
  });

  test("a recursive spec ends, and a format for records is refused", async () => {
    const { run } = sandbox({ "specs/t.spec": { next: { type: "dict", required: true, spec_chain: "t" } } });
    expect(JSON.parse((await run("specdir example t")).stdout)).toEqual({ next: {} });
    expect(await run("specdir example t -o a.csv")).toMatchObject({ code: 2 });
  });
});

describe("init", () => {
  async function init(spec, answers, flags = "") {
    const box = sandbox({ ...FILES, "specs/app.spec": spec });
    const outcome = await box.run(`specdir init app -o a.json${flags}`, {
      stdin: answers.map((line) => `${line}\r\n`).join(""),
    });
    return { ...box, ...outcome, value: existsSync(box.path("a.json")) ? JSON.parse(box.read("a.json")) : undefined };
  }

  test("asks through blocks and lists, and again after a wrong answer", async () => {
    const answers = ["", "job", "9", "x", "", "", "p", "maybe", "y", "q", "n", "a b", "h", "", "y", "s", "81", "n"];
    const { value, stderr } = await init(APP, answers);
    expect(value).toEqual({
      name: "job",
      retries: 3,
      tags: ["p", "q"],
      main: { host: "h", port: 80 },
      spares: [{ host: "s", port: 81 }],
    });
    expect(stderr).toMatch(
      /name is required[^]*at most 5, found 9[^]*tags: one more\?[^]*answer y or n[^]*main.host must be/,
    );
  });

  test("knows maps, alternatives, conditions and conflicts", async () => {
    const spec = {
      cert: { type: "str", required_if: { mode: "tls" } },
      mode: { type: "str" },
      plain: { type: "bool", conflicts: "mode" },
      limits: { type: "dict", items: { type: "int" } },
      cache: { any_of: [{ type: "bool" }, { type: "dict", keys: SERVER }] },
    };
    const { value } = await init(spec, ["", "tls", "yes", "", "eu", "5", "n", "7", "2", "c", "", "a.pem"]);
    expect(value).toEqual({ cert: "a.pem", mode: "tls", limits: { eu: 5 }, cache: { host: "c", port: 80 } });
  });

  test("a default is no conflict, and a block that requires itself is an error", async () => {
    expect(
      (await init({ a: { type: "int", default: 1, conflicts: "b" }, b: { type: "int" } }, ["", "2"])).value,
    ).toEqual({ b: 2 });
    expect((await init({ a: { type: "dict", required: true, spec_chain: "app" } }, [])).stderr).toContain(
      "requires itself",
    );
  });

  test("writes nothing if the answers run out, and replaces a file only with --force", async () => {
    const { code, value, run, write, read } = await init(APP, ["job"]);
    expect([code, value]).toEqual([2, undefined]);
    write("s.yaml", "mine");
    expect((await run("specdir init server -o s.yaml", { stdin: "h\n\n" })).stderr).toContain("--force");
    expect(read("s.yaml")).toBe("mine");
    await run("specdir init server -o s.yaml --force", { stdin: "h\n\n" });
    expect(read("s.yaml")).toMatch(/^host: h$/m);
  });

  test("on a terminal it echoes no secret, and the file is the user's alone", async () => {
    const spec = { user: { type: "str" }, key: { type: "str", secret: true, min_length: 9, default: "hunter2-old" } };
    const { run, read, path } = sandbox({ "specs/app.spec": spec });
    const stdin = Object.assign(new PassThrough(), { isTTY: true });
    const running = run("specdir init app -o a.env", { stdin });
    for (const line of ["ann", "hunter2", "hunter2-new"]) {
      while (stdin.listenerCount("keypress") === 0) await new Promise(setImmediate);
      stdin.write(`${line}\r`);
      await new Promise(setImmediate);
    }
    const { stderr } = await running;
    expect(stderr).toMatch(/ann[^]*at least 9/);
    expect(stderr).not.toContain("hunter2");
    expect(read("a.env")).toContain("KEY=hunter2-new");
    if (process.platform !== "win32") expect(statSync(path("a.env")).mode & 0o777).toBe(0o600);
  });

  test("fills the blank outline that a spec was inferred from", async () => {
    const { run, read } = sandbox({
      "blank.json": { name: "", info: { age: 0, note: null }, cards: [{ number: "" }] },
    });
    await run("specdir infer blank.json -o specs/person.spec");
    await run("specdir init person -o ann.json", { stdin: "Ann\n41\nhi\n12\ny\n34\nn\n" });
    expect(JSON.parse(read("ann.json"))).toEqual({
      name: "Ann",
      info: { age: 41, note: "hi" },
      cards: [{ number: "12" }, { number: "34" }],
    });
  });
});

describe("infer", () => {
  test("takes several files in any format, and they pass", async () => {
    const { run, read } = sandbox({ "a.toml": "port = 1\nname = 'a'", "b.ini": "port = 2\n[db]\ntls = yes" });
    await run("specdir infer a.toml b.ini -o specs/a.spec");
    expect(JSON.parse(read("specs/a.spec"))).toMatchObject({
      port: { type: "int", required: true },
      name: { type: "str" },
    });
    expect(await run("specdir check --spec a a.toml b.ini")).toMatchObject({ code: 0 });
  });

  test("a table with an empty column passes its spec", async () => {
    const { run } = sandbox({ "a.csv": "id,note\n1,\n" });
    await run("specdir infer a.csv -o specs/a.spec");
    expect(await run("specdir check a.csv")).toMatchObject({ code: 0 });
  });

  test("--defaults takes the first sample's values, and a broken sample gives no spec", async () => {
    const { run } = sandbox({ "a.json": { port: 1 }, "b.json": "{" });
    expect(JSON.parse((await run("specdir infer a.json --defaults")).stdout)).toMatchObject({
      port: { default: 1 },
    });
    expect(await run("specdir infer a.json b.json")).toMatchObject({ code: 2, stdout: "" });
  });
});
