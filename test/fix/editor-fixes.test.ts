import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../src/base/limits.js";
import { checkLayers } from "../../src/config/check-layers.js";
import { fixesOf } from "../../src/fix/fixes.js";
import { applySplices } from "../../src/edit/splice.js";
import { disk } from "../../src/node/disk.js";
import { FileCatalog } from "../../src/node/file-catalog.js";
import { sandbox } from "../support/sandbox.js";

const required = (rule) => ({ ...rule, required: true });
const app = {
  a: { type: "int" },
  db: required({
    type: "dict",
    keys: {
      mode: required({ type: "str", values: ["fast", "safe"] }),
      port: required({ type: "port", example: 5432 }),
      password: required({ type: "str", secret: true, example: "marker" }),
      pool: { type: "int" },
    },
  }),
};

function offers(name, text) {
  const catalog = new FileCatalog({ types: {}, checks: {} });
  catalog.addDirectory(sandbox({ "app.spec": app }).folder);
  const stack = { root: catalog.root("app", "deep"), inputs: [{ name, read: text }] };
  const loaded = checkLayers(stack, { host: disk, limits: DEFAULT_LIMITS, tolerant: true });
  const fixes = [...fixesOf(loaded, loaded.causes.keys()).values()];
  return fixes.map(({ title, certain, splices }) => [title, certain, applySplices(text, splices)]);
}

test.each([
  ["a.yaml", "a: 1\n", 'a: 1\ndb:\n  mode: fast\n  port: 5432\n  password: ""\n'],
  ["a.toml", "a = 1\n", 'a = 1\n\n[db]\nmode = "fast"\nport = 5432\npassword = ""\n'],
  ["a.ini", "a = 1\n", "a = 1\n\n[db]\nmode = fast\nport = 5432\npassword =\n"],
  ["a.env", "A=1\n", "A=1\nDB__MODE=fast\nDB__PORT=5432\nDB__PASSWORD=\n"],
])("a missing block is added to %s with what it requires", (name, before, after) => {
  expect(offers(name, before)).toEqual([["Add the missing key db", false, after]]);
});

test("each fix is for the file as it is, beside a half-typed line too", () => {
  const text = "db:\n  mode: fast\n  pass\n  pol: 1\n  password: x\n";
  expect(offers("a.yaml", text).sort()).toEqual([
    ["Add the missing key db.port", false, `${text}  port: 5432\n`],
    ["Rename db.pol to pool", false, text.replace("pol", "pool")],
  ]);
});
