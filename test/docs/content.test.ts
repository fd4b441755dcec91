import { describe, expect, test } from "vitest";
import { PIPELINE, ZONES } from "./pipeline.js";
import { deadLinks, docsOf, headingsOf, keysOf, rowOf, rowsOf } from "./read.js";

const [STR, INT] = [{ type: "str" }, { type: "int" }];
const dict = (keys, more = {}) => ({ type: "dict", keys, ...more });
const chain = (name, more = {}) => ({ type: "dict", spec_chain: name, ...more });
const needed = (rule = STR) => ({ ...rule, required: true });
const kind = (name) => needed({ type: "str", values: [name] });

describe("paths", () => {
  test("head the sections that have no title, and say where each is used", () => {
    const page = docsOf(PIPELINE);
    expect(headingsOf(page).filter((heading) => heading.startsWith("## "))).toEqual([
      "## Schema for pipeline files",
      "## `pre-commit`",
      "## `pre-commit.commands.<name>`",
      "## `coverage.status.project.default`",
    ]);
    expect(page).toContain(
      "Used at [`pre-commit`](#schema-for-pipeline-files) and [`pre-push`](#schema-for-pipeline-files).",
    );
    expect(page).toContain("[`pre-push.commands.<name>.then[]`](#pre-commitcommandsname)");
  });

  test("tell two sections at one path apart, by a key or else by a number", () => {
    const app = { job: { any_of: [chain("a"), chain("b")] } };
    const titles = (a, b) => headingsOf(docsOf({ app, a, b })).slice(2);
    expect(titles({ run: needed() }, { uses: needed() })).toEqual(["## `job` with `run`", "## `job` with `uses`"]);
    expect(titles({ kind: kind("x") }, { kind: kind("y") })[1]).toBe('## `job` where `kind` is `"y"`');
    expect(titles({ x: STR }, { y: STR })).toEqual(["## `job`, form 1", "## `job`, form 2"]);
  });

  test("name their file where a page has several", () => {
    const page = docsOf({ api: { db: chain("a") }, worker: { db: chain("b") }, a: { x: STR }, b: { y: STR } });
    expect(page).toContain("## `db` in worker\n\nUsed at [`db`](#worker) in worker.");
  });

  test("are folded when they are many", () => {
    const app = Object.fromEntries(ZONES.map((_, at) => [`hook${at}`, chain("hook")]));
    expect(docsOf({ app, hook: { run: STR } })).toMatch(
      /## `hook0` and 39 more\n\nUsed at .* and 37 more\.\n\n<details>[^]*`hook39`/,
    );
  });

  test("of a map have a level for its names", () => {
    const quotas = { type: "dict", key_format: "^eu", items: { type: "int", min: 1 } };
    expect(rowOf({ quotas }, "quotas.<name>")).toMatchObject({
      Type: "`int`",
      Description: "The name matches `^eu`. At least 1.",
    });
    expect(keysOf(docsOf({ app: { "<name>": STR, "a.b": dict({ "c.d": STR }), __any_item__: INT } }))).toEqual([
      '"<name>"',
      "a.b",
      '["a.b"]["c.d"]',
      "<name>",
    ]);
  });
});

describe.each(["table", "document", "html"])("the %s style", (style) => {
  test.each([false, true])("has no internal name, no word of null, and a long list once (flat: %s)", (flat) => {
    const page = docsOf(PIPELINE, { style, flat }).replace(/<script[^]*?<\/script>/g, "");
    expect(page).not.toMatch(/Zone-2|Unused|Shared rules|pipeline\.[A-Z]|null/);
    expect(page.split(ZONES[39])).toHaveLength(2);
    expect(page).toMatch(/<summary>40 values<\/summary>/);
    if (style !== "html") expect(deadLinks(page)).toEqual([]);
  });
});

test("a spec that lends a rule keeps its section if it describes a file too, or is asked for", () => {
  const worker = { port: { use: "app#port" } };
  expect(headingsOf(docsOf({ worker, app: { port: INT, name: needed() } }))).toContain("## app");
  expect(headingsOf(docsOf({ worker, app: { port: INT } }))).not.toContain("## app");
  expect(headingsOf(docsOf({ worker, app: { port: INT } }, { names: ["app"] }))).toContain("## app");
});

test.each([
  ["null where it is allowed", { type: "int", nullable: true }, "`int` or `null`", ""],
  ["no list of one form", { any_of: [{ type: "int", min: 1 }] }, "`int`", "At least 1."],
  [
    "what one type needs",
    { any_of: [INT, { type: "str", format: "%$" }] },
    "`int` or `str`",
    "As `str`: matches `%$`.",
  ],
  ["no form that another includes", { any_of: [STR, { type: "str", format: "%$" }] }, "`str`", ""],
  [
    "two patterns",
    { any_of: ["a", "b"].map((format) => ({ ...STR, format })) },
    "`str`",
    "Matches `a`, or matches `b`.",
  ],
  [
    "constants as one list",
    { any_of: ["a", "b"].map((one) => ({ ...STR, values: [one] })) },
    "`str`",
    'One of `"a"`, `"b"`.',
  ],
  [
    "their meanings",
    PIPELINE.pipeline.wrap,
    "`str`",
    'How to wrap prose. One of:<br>`"always"`: At the print width<br>`"never"`: Not at all',
  ],
  ["suggestions", { any_of: [{ ...STR, values: ["sh", "bash"] }, STR] }, "`str`", 'Such as `"sh"`, `"bash"`.'],
  [
    "a constant beside a type",
    { any_of: [{ type: "bool", values: [false], comment: "Off" }, INT] },
    "`false` or `int`",
    "`false`: Off.",
  ],
  ["any for all types", { type: ["dict", "str", "float", "bool", "list", "null"] }, "`any`", ""],
  ["deprecated once", { ...STR, deprecated: true, comment: "DEPRECATED. Use b" }, "`str`", "**Deprecated.** Use b."],
])("a row has %s", (_, key, Type, Description) => {
  expect(rowOf({ key }, "key")).toMatchObject({ Type, Description });
});

test("the default of a block has the defaults inside it, unless they are many", () => {
  const ports = dict(
    {
      http: { ...INT, default: 80 },
      key: { ...STR, secret: true, default: "hunter2" },
      tls: chain("tls", { default: {} }),
    },
    { default: {} },
  );
  expect(rowOf({ ports }, "ports", {}, { tls: { on: { type: "bool", default: true } } }).Default).toBe(
    '`{"http":80,"tls":{"on":true}}`',
  );
  expect(rowOf({ again: chain("app", { default: {} }) }, "again").Default).toBe("");
});

test("units, paths from the top and other tags are worded", () => {
  const app = {
    wait: { type: "duration", max: "5m", required_if: { "/doc/kind": "a" }, renamed_from: "/old/wait" },
    doc: { tag: "kind", other_tags: "warning", any_of: [dict({ kind: kind("a") }), dict({ kind: kind("b") })] },
  };
  expect(rowOf(app, "wait").Description).toBe(
    'Required when `doc.kind` is `"a"`. Written like `30s` or `1h30m`. At most 5m. Formerly `old.wait`.',
  );
  expect(rowOf(app, "doc").Description).toBe("Any other `kind` gives a warning, and is not checked.");
});

describe("a key of several forms has one row", () => {
  const log = {
    any_of: [
      dict({ kind: kind("file"), path: needed(), level: STR, to: dict({ size: INT }) }, { comment: "To the disk" }),
      dict({ kind: kind("syslog"), port: { ...INT, default: 514 }, level: STR, to: dict({ host: STR }) }),
      dict({ kind: kind("http"), port: needed({ ...INT, max: 99 }), level: STR }),
    ],
  };
  test.each([
    ["log", "no", 'Where `kind` is `"file"`: To the disk.'],
    ["log.kind", "yes", 'One of `"file"`, `"syslog"`, `"http"`.'],
    ["log.level", "no", ""],
    ["log.path", "conditional", 'Only where `kind` is `"file"`, and required there.'],
    ["log.to.host", "no", 'Only where `log.kind` is `"syslog"`.'],
    [
      "log.port",
      "conditional",
      'Only where `kind` is `"syslog"` or `"http"`. Required where `kind` is `"http"`. Where `kind` is `"syslog"`: default `514`. Where `kind` is `"http"`: at most 99.',
    ],
  ])("%s", (path, Required, Description) => expect(rowOf({ log }, path)).toMatchObject({ Required, Description }));

  test("where one of several keys is needed", () => {
    const { message } = PIPELINE.pipeline;
    expect(rowOf({ message }, "message").Description).toBe("Needs at least one of `prefix` and `suffix`.");
    expect(rowOf({ message }, "message.prefix").Required).toBe("conditional");
  });

  test("where nothing tells the forms apart", () => {
    const size = { any_of: [dict({ width: INT }), dict({ scale: INT })] };
    expect(rowOf({ size }, "size.width").Description).toBe("Cannot be given together with `scale`.");
  });
});

describe("--flat", () => {
  const flat = { flat: true };
  test("leaves out the parents that say nothing", () => {
    const app = {
      a: dict({ b: dict({ c: STR }, { default: {} }) }),
      d: dict({ e: STR }, { comment: "Said" }),
      f: { type: "dict" },
    };
    expect(keysOf(docsOf({ app }, flat))).toEqual(["a.b.c", "d", "d.e", "f"]);
    expect(rowOf({ tls: dict({ cert: needed() }) }, "tls.cert", flat).Description).toBe(
      "Needed only if `tls` is given.",
    );
  });

  test("ends on recursive specs", () => {
    const tree = {
      __spec__: { self: { any_of: [STR, { type: "list", items: { type: "any", spec_chain: "tree" } }] } },
    };
    const app = { layout: { type: "any", spec_chain: "tree" }, again: chain("app") };
    expect(rowOf(app, "layout", flat, { tree }).Type).toBe("`str` or `list` of the same as `layout`");
    expect(docsOf({ app, tree }, flat)).toContain("Also used at [`again`](#app).");
  });

  test("falls back on sections where the paths are countless", () => {
    const level = (at) => [`s${at}`, at < 30 ? { a: chain(`s${at + 1}`), b: chain(`s${at + 1}`) } : { end: STR }];
    const specs = Object.fromEntries(Array.from({ length: 31 }, (_, at) => level(at)));
    expect(rowsOf(docsOf(specs, flat))).toHaveLength(61);
  });
});

test.each(["table", "document", "html"])("group puts keys under topics, with the keys inside them (%s)", (style) => {
  const app = {
    a: { ...STR, group: "Logging" },
    b: STR,
    c: dict({ d: STR }, { group: "Network" }),
    e: { ...STR, group: "Logging" },
  };
  const page = docsOf({ app }, { style });
  const order = [...page.matchAll(/^### (\w+)|^(?:\| |#+ )`([\w.]+)`|<h3 class="topic".*>(\w+)<|data-path="(.*?)"/gm)];
  expect(order.map((match) => match.slice(1).join(""))).toEqual(["b", "Logging", "a", "e", "Network", "c", "c.d"]);
});

describe("a default", () => {
  const size = { ...INT, default: 37 };

  test("says so if it depends on its block being given", () => {
    const app = { pool: dict({ size, inner: { keys: { size } } }), list: { type: "list", keys: { size } } };
    expect(rowOf(app, "pool.size").Description).toBe("The default applies only if `pool` is given.");
    expect(rowOf(app, "pool.inner.size").Description).toBe("The default applies only if `pool` is given.");
    expect(rowOf(app, "list[].size").Description).toBe("");
  });

  test.each([{ keys: { size } }, dict({ size }, { required: true })])("always applies in %j", (pool) => {
    expect(docsOf({ app: { pool } })).not.toContain("only if");
  });

  test("is that of the block around it, if that has one for the key", () => {
    const app = { main: chain("db", { default: { size: 5 } }), copy: chain("db", { default: {} }), spare: chain("db") };
    expect(rowOf(app, "size", {}, { db: { size } })).toMatchObject({
      Default: "`5`",
      Description:
        "In `spare`, the default applies only if that block is given. The default is `37` at `copy.size` and `37` at `spare.size`.",
    });
    expect(rowOf(app, "copy.size", { flat: true }, { db: { size } }).Default).toBe("`37`");
  });

  test("of a variable is that of its own path", () => {
    const app = {
      __spec__: { env_prefix: "A_" },
      x: chain("db", { default: { size: 5 } }),
      y: chain("db", { default: {} }),
    };
    const rows = rowsOf(docsOf({ app, db: { size } }, { style: "env" }));
    expect(rows.map(({ Variable, Default }) => [Variable, Default])).toEqual([
      ["`A_X__SIZE`", "`5`"],
      ["`A_Y__SIZE`", "`37`"],
    ]);
  });
});

test("a section has the defaults of its keys, and is required if one of them is", () => {
  const app = { log: { keys: { level: { default: "info" } } }, db: { keys: { url: needed() } } };
  expect(rowOf(app, "log")).toMatchObject({ Type: "`dict`", Required: "no", Default: '`{"level":"info"}`' });
  expect(rowOf(app, "db")).toMatchObject({ Required: "yes", Default: "" });
});

test("a key names its flag and its unit", () => {
  expect(rowOf({ wait: { type: "duration", unit: "s", arg: "wait" } }, "wait").Description).toBe(
    "Written like `30s` or `1h30m`. A bare number is in `s`, so `30` is `30s`. Flag: `--wait`.",
  );
});

describe("a table has no column that says the same in every row", () => {
  const columnsOf = (app) => rowsOf(docsOf({ app })).map((row) => Object.keys(row).join());

  test("and loses nothing by it", () => {
    expect(columnsOf({ a: { default: 1 }, b: { default: "x" } })).toEqual(["Key,Type,Default", "Key,Type,Default"]);
    const key = (comment) => ({ type: "str", required: true, comment });
    expect(docsOf({ app: { a: key("A"), b: key("B"), c: key("C") } })).toContain(
      "- Type, in every row: `str`\n- Required, in every row: yes\n\n| Key | Description |",
    );
  });

  test("also under a topic with one key", () => {
    expect(columnsOf({ a: { default: 1 }, b: { default: 2, group: "B" } })).toEqual([
      "Key,Type,Default",
      "Key,Type,Default",
    ]);
  });
});

test("a large block that a spec repeats is listed once, and a forbidden key not at all", () => {
  const keys = {
    ...Object.fromEntries(ZONES.map((_, at) => [`key${at}`, STR])),
    last: STR,
    root: { json_schema: false },
  };
  const app = { a: dict(keys), b: dict(keys), c: dict({ ...keys, last: INT }) };
  const listed = keysOf(docsOf({ app })).filter((key) => /last|root/.test(key));
  expect(listed).toEqual(["a.last", "c.last"]);
  expect(rowOf(app, "b").Description).toBe("Has the same keys as `a`.");
  const open = dict({ __spec__: { unknown: "allow" }, x: STR, root: { json_schema: false } });
  expect(rowOf({ open }, "open").Description).toBe("`root` is not allowed. Other keys are allowed.");
});

test("a value that may be any JSON is of the type any", () => {
  const inner = { type: "any", spec_chain: "json" };
  const any_of = [{ type: ["str", "float", "bool"] }, { type: "list", items: inner }, { type: "dict", items: inner }];
  expect(rowOf({ key: inner }, "key", {}, { json: { __spec__: { self: { any_of } } } }).Type).toBe("`any`");
});
