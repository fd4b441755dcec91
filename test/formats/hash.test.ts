import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

const FILES = { "a.env": "A=red#fox\nB=x # note\n", "a.ini": "a = #336699\nb = x#y # note\n" };
const project = (hash) =>
  sandbox({ ...FILES, "specs/a.spec": { __spec__: { hash }, a: { type: "str" }, b: { type: "str" } } });

test.each([
  ["comment", "a.env", { a: "red", b: "x" }],
  ["text", "a.env", { a: "red#fox", b: "x" }],
  ["comment", "a.ini", { a: "", b: "x" }],
  ["text", "a.ini", { a: "#336699", b: "x#y" }],
])("with hash %s, %s gives %j", async (hash, file, value) => {
  const { stdout, stderr } = await project(hash).run(`specdir show ${file}`);
  expect(JSON.parse(stdout)).toEqual(value);
  expect(stderr).toBe("");
});

test.each(["comment", "text"].flatMap((hash) => Object.keys(FILES).map((file) => [hash, file])))(
  "with hash %s, a value with a # that is set in %s is read back whole",
  async (hash, file) => {
    const { run, read } = project(hash);
    expect(await run(`specdir set ${file} a=#one b=two#three`)).toMatchObject({ code: 0 });
    expect(JSON.parse((await run(`specdir show ${file}`)).stdout)).toEqual({ a: "#one", b: "two#three" });
    expect(read(file)).toContain("# note");
  },
);
