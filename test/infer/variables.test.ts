import { expect, test } from "vitest";
import { SpecLoader } from "../../src/index.js";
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

test("a ${ that starts no placeholder turns expansion off, with a warning", async () => {
  const { spec, stderr } = await inferFrom({ ".env": "A=1\nB=${A B}\n" }, "--defaults");
  expect(stderr).toBe("warning: the placeholders of B cannot be filled, so the spec expands none\n");
  expect([spec.__spec__.expand, spec.B.default]).toEqual([false, "${A B}"]);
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
