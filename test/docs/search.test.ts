import { expect, test } from "vitest";
import {
  addressOf,
  countKeysUnder,
  keysUnder,
  pathText,
  placeAt,
  search,
  stepText,
  textAt,
  unpackGraph,
} from "../../src/docs/graph/reference-page.js";
import { describeSpecs } from "../../src/docs/template-data.js";
import { CATALOG } from "../../src/link/catalog.js";
import { SHOP } from "../generate/shop.js";
import { quietLoader } from "../support/loader.js";
import { PIPELINE } from "./pipeline.js";

/** The graphs as the page's script has them. */
const graphsOf = (specs) =>
  unpackGraph(JSON.parse(describeSpecs(quietLoader(specs)[CATALOG])([], false).reference.graph));
const found = (graphs, query) => {
  const { status, hits } = search(graphs, query);
  return [status, ...hits.map(({ place }) => pathText(place))];
};
const dict = (keys, more = {}) => ({ type: "dict", keys, ...more });
const STR = { type: "str" };
const pipeline = graphsOf(PIPELINE);

test.each([
  ["coverage.status.project.mine.target", "coverage.status.project.mine.target"],
  ["coverage.status.project.<flag>.target", "coverage.status.project.<name>.target"],
  ["pre-push.commands.*.then[*].run", "pre-push.commands.<name>.then[].run"],
  ["pre-push.commands.a.then.*.then.2.glob", "pre-push.commands.a.then[].then[2].glob"],
  ['  - log["level"]: info', "log.level"],
  ["log.level = 1", "log.level"],
])("%s is a path", (query, path) => expect(found(pipeline, query)).toEqual(["1 key matches.", path]));

test.each([
  ["status.patch.tar", "coverage.status.patch.target"],
  ["pre-push.comands.lint.run", "pre-push.commands.lint.run"],
  ["pre-push.commands.lint.then.run", "pre-push.commands.lint.then[].run"],
  ["log.le", "log.level"],
  ["log.level.deeper", "log.level"],
  ["commands.run", "pre-commit.commands.<name>.run"],
  ["mesage", "message"],
])("%s is no path, and is near %s", (query, path) => {
  expect(found(pipeline, query).slice(0, 2)).toEqual([`No key matches ${query}. The nearest:`, path]);
});

test.each([
  ["LOG level", ["log.level"]],
  ["narrows paths", ["pre-commit.commands.<name>.glob"]],
  ["pre-push run", ["pre-push.commands.<name>.run", "pre-push.commands"]],
  ["files", ["pre-commit.files", "log.profiles"]],
  ["nowhere", []],
])("the words %j find their keys", (query, paths) => expect(found(pipeline, query).slice(1)).toEqual(paths));

test("the shallow key of a name comes first, and a key of the user's own last", () => {
  const app = {
    a: dict({ b: dict({ strict: STR }) }),
    z: dict({ strict: STR }),
    strict: STR,
    x: dict({ y: STR }),
    __any_item__: STR,
  };
  const graphs = graphsOf({ app });
  expect(found(graphs, "strict")).toEqual(["3 keys have that name.", "strict", "z.strict", "a.b.strict"]);
  expect(found(graphs, "y:")).toEqual(["1 key has that name. 1 more may be meant.", "x.y", "y"]);
  expect(found(graphs, "qq")).toEqual(["1 key matches.", "qq"]);
});

test("a number is a key where a dict has it, and a union gives one result", () => {
  const form = (kind, port) => dict({ kind: { values: [kind], required: true }, port });
  const graphs = graphsOf({
    app: { pages: dict({ 404: STR }), to: { any_of: [form("a", STR), form("b", { type: "int" })] } },
  });
  for (const query of ["404", "pages.404", "pages[404]", '"404":'])
    expect(found(graphs, query).slice(1)).toEqual(["pages.404"]);
  expect(found(graphs, "port").slice(1)).toEqual(["to.port"]);
  expect(textAt(graphs[0], placeAt(graphs[0], "to.port"))).toMatchObject({
    isMerged: true,
    type: "<code>str</code> or <code>int</code>",
  });
});

test.each([
  ["quotas.asia", "No key matches quotas.asia. The nearest:"],
  ["labels.team", "No key matches, but any value is allowed inside labels. The nearest:"],
  ["extra.root", "No key matches: extra.root is not allowed. The nearest:"],
])("%s is not called a match", (query, status) => {
  const quotas = { type: "dict", key_format: "^eu", items: STR };
  const app = { quotas, labels: { type: "dict" }, extra: dict({ root: { json_schema: false }, __any_item__: STR }) };
  expect(found(graphsOf({ app }), query)[0]).toBe(status);
});

test("a variable and an earlier name lead to their key, which names the variable at its path", () => {
  const [shop] = graphsOf(SHOP);
  expect(found([shop], "SHOP_DATABASE__POOL_MAX").slice(1, 2)).toEqual(["database.poolMax"]);
  expect(found([shop], "labels").slice(1, 2)).toEqual(["tags"]);
  expect(textAt(shop, placeAt(shop, "database.poolMax")).variables).toEqual(["SHOP_DATABASE__POOL_MAX"]);
});

test("a key has the default of its path, and the page holds no secret", () => {
  const at = (more) => ({ type: "dict", spec_chain: "db", ...more });
  const db = { port: { default: 1 }, password: { type: "str", secret: true, default: "hunter2" } };
  const specs = { app: { main: at({ default: { port: 2, password: "hunter3" } }), copy: at() }, db };
  const [graph] = graphsOf(specs);
  const text = (path) => textAt(graph, placeAt(graph, path));
  expect(text("main.port")).toMatchObject({ default: "2", onlyWith: undefined, snippet: "main:\n  port: 2" });
  expect(text("copy.port")).toMatchObject({ default: "1", onlyWith: "copy", snippet: "copy:\n  port: 1" });
  expect(text("main.password").default).toBeUndefined();
  expect(describeSpecs(quietLoader(specs)[CATALOG])([], false).reference.graph).not.toContain("hunter");
});

test("the keys under a place are those of its items and of its values too", () => {
  const [graph] = pipeline;
  const commands = placeAt(graph, "pre-push.commands");
  expect(keysUnder(commands).map(stepText)).toEqual(["<name>", "run", "glob", "zone", "then"]);
  expect(countKeysUnder(commands)).toBe(4);
  expect(keysUnder(placeAt(graph, "pre-push.commands.a.then")).map(pathText)[0]).toBe("pre-push.commands.a.then[].run");
});

test.each(["a.b", "a[0]", "<x>", "*", '"', "x:", " y"])("the address of the key %j leads back to it", (key) => {
  const [graph] = graphsOf({ app: { a: dict({ b: STR }), __any_item__: STR } });
  const place = placeAt(graph, `[${JSON.stringify(key)}]`);
  expect([place.path, placeAt(graph, addressOf(place)).path]).toEqual([[key], [key]]);
});

test("a name that no pattern of a JSON Schema takes is not called a match", () => {
  const json_schema = { patternProperties: { "^x-\\d+$": { type: "integer" } } };
  const graphs = graphsOf({ app: { more: dict({ __spec__: { ignore: "^x-\\d+$" }, a: STR }, { json_schema }) } });
  expect(found(graphs, "more.x-1")).toEqual(["1 key matches.", "more.x-1"]);
  expect(found(graphs, "more.y")[0]).toMatch(/^No key matches/);
});
