import fc from "fast-check";
import { expect, test } from "vitest";
import { formatPath, ITEM, NAME, parseKeyPath, parsePath, splitAssignment } from "../../src/base/path.js";
import { sandbox } from "../support/sandbox.js";

const DOTTED = [
  'labels["shop.example/team"]',
  "labels['shop.example/team']",
  'labels."shop.example/team"',
  "labels.'shop.example/team'",
  'labels.[ "shop.example/team" ]',
  "labels.shop\\.example/team",
];

test.each([
  ["", []],
  ["db.port", ["db", "port"]],
  ["hosts[0][12].name", ["hosts", 0, 12, "name"]],
  ["[0].a", [0, "a"]],
  ["ports.8080", ["ports", "8080"]],
  ['[""]["*"]', ["", "*"]],
  ['["\\u001b\\""]', ['\x1b"']],
  ["it's.fine", ["it's", "fine"]],
  ["jobs.<job_id>.steps[*].with.*", ["jobs", NAME, "steps", ITEM, "with", NAME]],
  ["servers[].host", ["servers", ITEM, "host"]],
  ...DOTTED.map((text) => [text, ["labels", "shop.example/team"]]),
])("%s is a path", (text, path) => expect(parseKeyPath(text)).toEqual(path));

test.each(["a..b", "a.", ".a", ".[0]", "a[", "a]", "a[b]", "a[-1]", "a[0]b", 'a["b]', 'a."b"c', 'a["\\x"]'])(
  "%s is no path",
  (text) => expect(parseKeyPath(text)).toBeUndefined(),
);

test("the path of one value has no wildcard", () => {
  expect(["a[]", "a[*]", "a.*", "a.<name>"].map(parsePath)).toEqual([undefined, undefined, undefined, undefined]);
});

test("a printed path can be typed back, also before an equals sign", () => {
  const marks = fc.string({ unit: fc.constantFrom(..."a1.[]\"'\\=*<> \n") });
  const key = fc.oneof(marks, fc.string({ unit: "binary" }), fc.constant("k".repeat(300)));
  const paths = fc.array(fc.oneof(key, fc.nat()), { minLength: 1 });
  const property = fc.property(paths, marks, (path, value) => {
    expect(parsePath(formatPath(path))).toEqual(path);
    expect(splitAssignment(`${formatPath(path)}=${value}`)).toEqual({ key: formatPath(path), value });
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each(DOTTED)("set, --set and explain all take %s", async (path) => {
  const box = sandbox({
    "specs/app.spec": { labels: { type: "dict", items: { type: "str" } } },
    "app.yaml": "labels:\n  tier: web\n",
  });
  expect(await box.run(["specdir", "set", "app.yaml", `${path}=a=b`])).toMatchObject({ code: 0 });
  expect(box.read("app.yaml")).toBe("labels:\n  tier: web\n  shop.example/team: a=b\n");
  expect((await box.run(["specdir", "show", "app.yaml", "--set", `${path}=c`])).stdout).toContain(
    '"shop.example/team": "c"',
  );
  expect(await box.run(["specdir", "explain", path])).toMatchObject({ code: 0 });
});
