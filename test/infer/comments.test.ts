import { describe, expect, test } from "vitest";
import { inferFrom, pick } from "./infer-from.js";

const commentsOf = async (name, text) => pick((await inferFrom({ [name]: text }, "--defaults")).spec, "comment");

describe.each([
  ["LF", (text) => text],
  ["CRLF and a BOM", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
])("with %s", (_, save) => {
  test.each([
    [
      "a.yaml",
      "# Header\n\n# Of a,\n# wrapped\n# a: 2\na: 1\n# Of db\ndb: # Beside db\n  # Old\n  # x: 1\n  b: x # Of b\n",
    ],
    [
      "a.toml",
      "# Header\n\n# Of a,\n# wrapped\n# a = 2\na = 1\n# Of db\n[db] # Beside db\n# Old\n# x = 1\nb = 'x' # Of b\n",
    ],
    [
      "a.ini",
      "; Header\n\n; Of a,\n# wrapped\n;a = 2\na = 1\n; Of db\n[db] ; Beside db\n; Old\n;x = 1\nb = x ; Of b\n",
    ],
    [
      "a.jsonc",
      '// Header\n{\n  /**\n   * Of a,\n   * wrapped\n   */\n  // "a": 2,\n  "a": 1,\n  // Of db\n  "db": { // Beside db\n    // Old\n    // "x": 1,\n    "b": "x" /* Of b */\n  }\n}\n',
    ],
  ])("%s gives the comments above and beside its keys, and no code", async (name, text) => {
    expect(await commentsOf(name, save(text))).toEqual({ a: "Of a, wrapped", db: "Of db\nBeside db", "db.b": "Of b" });
  });

  test("short lines that each say their own thing stay apart", async () => {
    const text = "# Database\n# For Docker: /data\nA=1\n# Talks to the\n# Kubernetes API\nB=1\n";
    expect(await commentsOf(".env", save(text))).toEqual({
      A: "Database  \nFor Docker: /data",
      B: "Talks to the Kubernetes API",
    });
  });

  test("a commented-out variable is an optional key in its place, with its own comment", async () => {
    const text = [
      "# The driver",
      "# DB=mysql",
      "export DB=sqlite",
      "# Only for MySQL",
      "# DB_PORT=3306 # or a socket",
      "#DB_NAME='my shop'",
      "# default=5",
      "MODE=fast # How to run",
      "###> mail ###",
      "# EMPTY=",
      "# GREETING=good day to you",
      "# DEBUG=true turns on all the logs",
    ].join("\n");
    const { spec } = await inferFrom({ ".env": save(text) });
    expect(Object.entries(spec).slice(1)).toEqual([
      ["DB", { type: "str", required: true, comment: "The driver" }],
      ["DB_PORT", { type: "int", example: 3306, comment: "Only for MySQL\nor a socket" }],
      ["DB_NAME", { type: "str", example: "my shop" }],
      ["MODE", { type: "str", required: true, comment: "How to run" }],
      ["EMPTY", { type: "str" }],
      ["GREETING", { type: "str", example: "good day to you" }],
    ]);
  });
});

test.each([
  ["a mark starts the description", "# Not this\n# -- This\n# and this\nkey: 1", "This and this"],
  ["the last mark counts", "# -- Of old\n# old: 1\n## -- This\n# -- too\nkey: 1", "This too"],
  ["a described default", "# -- Tag\n# @default -- the chart's version\nkey: ''", "Tag\nDefault: the chart's version"],
  ["raw lines", "# -- One\n# @raw\n#\n#   two: 2\nkey: 1", "One\n\n  two: 2"],
  ["a description that names its key", "# key -- Far above\n\nother: 1\nkey: 1", "Far above"],
  [
    "an example of the key",
    "# Hosts. For example:\n#  key:\n#    - a\n#\n# Any number.\nkey: []",
    "Hosts.\n\nAny number.",
  ],
  ["an example of what is inside", "# Labels\n# team: shop\nkey: {}", "Labels"],
  ["the example of the key before", "a: []\n# - name: x\n#   port: 1\n# Mine\nkey: 1", "Mine"],
  ["what is indented below the key before", "a: {}\n  # Set it so\nkey: 1", undefined],
  ["the inside of a text", "a: |\n  # no comment\nkey: 1", undefined],
  [
    "labels",
    "## Mine.\n## ref: https://a.example\n## Note: slow\n##\nkey: 1",
    "Mine. ref: https://a.example\nNote: slow",
  ],
  ["a sentence with a colon", "# level: how much of it is written\nkey: 1", "level: how much of it is written"],
  ["a label with words", "# Level\n# valid: a | b\nkey: a", "Level valid: a | b"],
  ["the comment of a commented-out key", "# Of old\n# old: 1\n# Mine\nkey: {}", "Mine"],
  ["a list and paragraphs", "# One of\n# - a\n# - b\n#\n# Not both\nkey: a", "One of\n- a\n- b\n\nNot both"],
  ["a heading", "# ======\n# --- Mail ---\n# ======\nkey: 1", undefined],
  ["a sentence in a box", "# ======\n# Says how many to run.\n# ======\nkey: 1", "Says how many to run."],
  ["the marked description of a commented-out key", "# -- Port of the pod\n# podPort:\nkey: {}", undefined],
  ["the same with a value", "# -- Port of the pod\n# @default -- none\n# podPort: 80\nkey: {}", undefined],
  ["the same without a mark", "# Port of the pod\n# podPort: 80\nkey: []", undefined],
  ["the same above a scalar", "# -- Where to listen\n# podPort: 80\nkey: 1", undefined],
  ["a marked example of what is inside", "# -- Added to each pod\n# team: shop\nkey: {}", "Added to each pod"],
  [
    "lines for other tools",
    "# renovate: a=b\n# @schema\n# minimum 1\n# @schema\n# Mine\n# +docs:property\nkey: 1 # @schema a:b",
    "Mine",
  ],
])("YAML: %s", async (_, text, comment) => {
  expect((await commentsOf("values.yaml", `${text}\n`)).key).toBe(comment);
});

test("@param lines describe the keys that they name, and @section groups them", async () => {
  const text = `## @section Image
##

## The image
## @param image.tag Its tag
## NOTE: never latest
## @param image.hosts [array] Its hosts
## e.g:
## hosts:
##   - a
## @skip image.inner
##
image:
  tag: v1
  hosts:
  inner: 1
## @section Jobs
## @param jobs[0].name The first job
jobs:
  - name: a
# -- (int) How many
# @section -- Scale
count:
`;
  const { spec } = await inferFrom({ "values.yaml": text }, "--defaults");
  expect(pick(spec, "comment")).toEqual({
    image: "The image",
    "image.tag": "Its tag\nNOTE: never latest",
    "image.hosts": "Its hosts",
    "jobs.name": "The first job",
    count: "How many",
  });
  expect(pick(spec, "group")).toEqual({ image: "Image", jobs: "Jobs", count: "Scale" });
  expect(pick(spec, "type")).toMatchObject({ "image.hosts": ["list", "null"], count: ["int", "null"] });
});

test("the first file that has a comment gives it", async () => {
  const { spec } = await inferFrom({ "a.yaml": "# One\na: 1\nb: 1\n", "b.toml": "a = 2 # Two\nb = 2 # Three\n" });
  expect(pick(spec, "comment")).toEqual({ a: "One", b: "Three" });
});

test.each([
  ["underlined", (title) => `# ${title}\n# -----\n`],
  ["boxed", (title) => `########\n# ${title}\n# What it is for\n########\n`],
  ["framed", (title) => `# --- ${title} ---\n`],
  ["between equals signs", (title) => `# == ${title} ==\n`],
  ["between dashes", (title) => `# - ${title} -\n`],
  ["between marks", (title) => `### ${title} ###\n`],
  ["plain", (title) => `# ${title}\n`],
])("a heading that is %s is a group, and no description", async (_, heading) => {
  const text = `${heading("Cache")}REDIS_HOST=a\nREDIS_PORT=1\n# REDIS_DB=2\n\n${heading("Mail")}MAIL_HOST=b\nMAIL_PORT=2\n`;
  const { spec } = await inferFrom({ ".env": text }, "--defaults");
  expect(pick(spec, "comment")).toEqual({});
  expect(Object.values(pick(spec, "group"))).toEqual(["Cache", "Cache", "Cache", "Mail", "Mail"]);
});

test("a description below a heading stays, and so does a short one that names its key", async () => {
  const text = "# Logs\n# ----\n# Where to write\nLOG_DIR=a\n\n# Log level\nLOG_LEVEL=b\nLOG_FILE=c\n";
  expect(await commentsOf(".env", text)).toEqual({ LOG_DIR: "Where to write", LOG_LEVEL: "Log level" });
});

test("the comment above an item is its first key's, unless it is about the item", async () => {
  const text = "a:\n  # -- Its name\n  - host: x\nb:\n  # The usual route\n  - host: x\n    path: /\n";
  expect(await commentsOf("a.yaml", text)).toEqual({ "a.host": "Its name" });
});

test.each([
  ["a.toml", "# Optional TLS\n# [tls]\n# cert = 'a'\n[db]\nsize = 1\n", {}],
  ["a.toml", "# A pool\n# [db.pool]\n[db.pool]\nsize = 1\n", { "db.pool": "A pool" }],
  ["a.jsonc", '{\n\n/* Modules */\n"a": 1, /* Mine */\n// "b": 1, /* Set the other one. */\n"c": 1\n}', { a: "Mine" }],
  ["a.ini", "; Stay offline\n;skip-networking\nbind = 1\n", {}],
  ["a.ini", "; The greeting\n;greeting = Hello there world\nbind = 1\n", {}],
  ["a.ini", ";;;;;;;;;;\n; Limits ;\n;;;;;;;;;;\nmax = 1\n", {}],
])("in %s, what stands above a key need not be its description: %j", async (name, text, comments) => {
  expect(await commentsOf(name, text)).toEqual(comments);
});
