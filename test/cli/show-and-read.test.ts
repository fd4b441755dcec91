import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

describe("show", () => {
  const project = () =>
    sandbox({
      "specs/app.spec": {
        port: { type: "port", default: 80, env: "PORT" },
        key: { type: "str", secret: true, default: "k0" },
        peers: { type: "list", keys: { host: { type: "str" }, weight: { type: "int", default: 1 } } },
      },
      "app.yaml": "port: 1\nkey: k1\npeers:\n  - host: a\n",
      "prod.yaml": "port: 2\nkey: k2\n",
      "bad.yaml": "port: x\n",
    });

  test("prints the merged value, and a secret only with --reveal", async () => {
    const { run } = project();
    expect(JSON.parse((await run("specdir show app.yaml prod.yaml")).stdout)).toEqual({
      port: 2,
      key: "***",
      peers: [{ host: "a", weight: 1 }],
    });
    expect(JSON.parse((await run("specdir show --spec app --reveal --env", { env: { PORT: "3" } })).stdout)).toEqual({
      port: 3,
      key: "k0",
    });
  });

  test("--origin lists what each value overrode", async () => {
    expect((await project().run("specdir show app.yaml prod.yaml --env --origin", { env: { PORT: "3" } })).stdout).toBe(
      `port = 3             # $PORT, overrode 2 from prod.yaml:1 and 1 from app.yaml:1 and the default 80
key = "***"          # prod.yaml:2, overrode "***" from app.yaml:2
peers[0].host = "a"  # app.yaml:4
peers[0].weight = 1  # default
`,
    );
  });

  test("prints no value that is not valid", async () => {
    const { run } = project();
    expect(await run("specdir show app.yaml bad.yaml")).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("bad.yaml:1:7"),
    });
    expect([(await run("specdir show")).code, (await run("specdir show bad.yaml")).code]).toEqual([2, 2]);
  });
});

describe("read", () => {
  const project = () =>
    sandbox({ "a.yaml": "b: !Ref x\n2: [{id: 9100000000000000123}]\nid: 1\n", "sub/bad.toml": "a = \n" });

  test("changes no number and no order", async () => {
    const { stdout } = await project().run("specdir read a.yaml");
    expect(stdout.replace(/\s/g, "")).toBe('{"b":"x","2":[{"id":9100000000000000123}],"id":1}');
  });

  test("prints a folder's tree, without following links", async () => {
    const { run, path } = project();
    symlinkSync(path(), path("sub/up"));
    expect(JSON.parse((await run("specdir read .")).stdout)).toEqual({
      "a.yaml": null,
      sub: { "bad.toml": null, up: null },
    });
  });

  test("--find", async () => {
    const { run } = project();
    expect(await run("specdir read a.yaml --find id b")).toEqual({
      code: 0,
      stdout: '["2"][0].id\nid\nb\n',
      stderr: "",
    });
    expect(await run("specdir read a.yaml --find b ids")).toEqual({
      code: 1,
      stdout: "b\n",
      stderr: 'the key "ids" is nowhere (did you mean "id"?)\n',
    });
  });

  test("places a syntax error", async () => {
    expect(await project().run("specdir read sub/bad.toml")).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("sub/bad.toml:1:"),
    });
  });
});
