import { expect, test } from "vitest";
import { SpecLoader } from "../../src/index.js";
import { sandbox } from "../support/sandbox.js";
import { inferFrom, pick } from "./infer-from.js";

const SAMPLE = [
  "URL=http://${HOST}:${PORT}",
  "HOST=localhost",
  "PORT=80",
  "SAME_PORT=${PORT}",
  "K8S_NAME=${UNSET:-shop}",
  "LITERAL='${HOST}'",
  "BLANK=",
  "# LATER=1",
].join("\n");

test("the environment sets a .env sample's variables, references are filled, and a blank has no default", async () => {
  const { path } = await inferFrom({ ".env": SAMPLE }, "--defaults");
  const specs = new SpecLoader(path("specs"));
  const values = {
    URL: "http://localhost:80",
    HOST: "localhost",
    PORT: 80,
    SAME_PORT: 80,
    K8S_NAME: "shop",
    LITERAL: "${HOST}",
  };
  expect(specs.load("app", { env: {} })).toEqual(values);
  expect(
    specs.load("app", { files: [path(".env")], env: { PORT: "81", K8S_NAME: "k", LATER: "2", PATH: "/bin" } }),
  ).toEqual({
    ...values,
    ...{ URL: "http://localhost:81", PORT: 81, SAME_PORT: 81, K8S_NAME: "k", LATER: 2, BLANK: "" },
  });
});

test("names in lower case are set as they are spelt, and a blank is not required", async () => {
  const { path, spec } = await inferFrom({ "a.env": "db__hostName=a\nblank=\n" });
  expect(pick(spec, "required")).toEqual({ db__hostName: true });
  expect(new SpecLoader(path("specs")).load("app", { env: { db__hostName: "b" } })).toEqual({ db__hostName: "b" });
});

test("a value that needs a variable from elsewhere has no default", async () => {
  const { spec } = await inferFrom({ ".env": "DATA=${HOME}/data\nLOGS=${DATA}/logs\n" }, "--defaults");
  expect([spec.DATA, spec.LOGS]).toEqual([{ type: "str" }, { type: "str" }]);
});

test("in an INI file a repeated key is a list, and a key alone is true", async () => {
  const { spec } = await inferFrom({ "a.ini": "[s]\nAfter=a\nAfter=b\nskip-dns\next[]=c\nblank=\n" }, "--defaults");
  expect(pick(spec, "default")).toEqual({
    "s.After": ["a", "b"],
    "s.skip-dns": true,
    "s.ext": ["c"],
    "s.blank": "",
  });
});

const UNCLOSED = "D=1\nA=${B\nE=${D}/p\n";

test.each(["", " --defaults", " --link"])("infer%s refuses a ${ that starts no placeholder", async (flag) => {
  const { run, write } = sandbox({ ".env": UNCLOSED });
  const stderr = expect.stringContaining(".env:2:3: error: A has a ${ that starts no placeholder");
  expect(await run(`specdir infer .env${flag}`)).toMatchObject({ code: 2, stdout: "", stderr });
  write(".env", UNCLOSED.replace("${B", "'${B'"));
  expect(await run(`specdir infer .env${flag}`)).toMatchObject({ code: 0 });
});

test("a linked file that gains such a ${ fails its check, unless the spec expands nothing", async () => {
  const { run, write } = sandbox({ ".env": UNCLOSED, "specs/app.spec": { __spec__: { defaults_from: ".env" } } });
  expect(await run("specdir check")).toMatchObject({ code: 1, stdout: expect.stringContaining(".env:2:3: error") });
  write("specs/app.spec", { __spec__: { defaults_from: ".env", expand: false } });
  expect(await run("specdir check")).toMatchObject({ code: 0 });
  expect((await run("specdir docs")).stdout).toContain("${D}/p");
});

test("a later file's references reach the first, and --unknown opens a .env file", async () => {
  const { spec, run, write } = await inferFrom({ "a.env": "A=1\n", "b.env": "B=${A}\n" }, "--defaults --unknown allow");
  expect(spec.B).toEqual({ type: "int" });
  write("c.env", "OTHER=x\n");
  expect(JSON.parse((await run("specdir show --spec app --env c.env", { env: { HOME: "/" } })).stdout)).toEqual({
    OTHER: "x",
    A: 1,
  });
});

test.each([
  ['password: ""', undefined],
  ["password: ${env:PW}", true],
  ["password: ${PW}\nrun: ${{ a }}", false],
])("a sample passes its own spec although its secret is not there: %j", async (text, expand) => {
  const { spec } = await inferFrom({ "a.yaml": text });
  expect([spec.password.secret, spec.__spec__?.expand]).toEqual([true, expand]);
});
