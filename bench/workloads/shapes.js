const required = (type, more) => ({ type, required: true, ...more });
const listOf = (items, more) => required("list", { items, ...more });
const dictOf = (keys) => ({ type: "dict", keys });
const tag = (name) => required("str", { values: [name] });
const times = (count, make) => Array.from({ length: count }, make);

const tree = (random, levels) => ({
  name: random.word(),
  size: random.int(0, 999),
  ...(levels > 1 && { children: times(2, () => tree(random, levels - 1)) }),
});

/** Workloads that each lean on one part of the language, by what the performance page calls them. */
export const shapes = {
  "Two maps of 10 keys": {
    spec: {
      labels: required("dict", { items: { type: "str" } }),
      quotas: required("dict", { items: dictOf({ soft: required("int", { min: 0 }), hard: required("int") }) }),
    },
    make: ({ int, word }) => ({
      labels: Object.fromEntries(times(10, (_, index) => [`label${index}${int(0, 1)}`, word()])),
      quotas: Object.fromEntries(times(10, () => [word(), { soft: int(0, 99), hard: int(100, 999) }])),
    }),
  },
  "Lists of 100 numbers and 100 texts": {
    spec: {
      readings: listOf({ type: "float", min: 0, max: 1000 }),
      names: listOf({ type: "str", min_length: 1, max_length: 40 }),
    },
    make: ({ int, word }) => ({ readings: times(100, () => int(0, 8000) / 8), names: times(100, word) }),
  },
  "10 blocks under a tagged `any_of`": {
    spec: {
      steps: listOf({
        any_of: [
          dictOf({ kind: tag("run"), command: required("str"), retries: { type: "int", min: 0 } }),
          dictOf({ kind: tag("copy"), from: required("str"), to: required("str") }),
          dictOf({ kind: tag("wait"), seconds: required("float", { min: 0 }) }),
        ],
      }),
    },
    make: ({ int, pick, word }) => ({
      steps: times(10, () =>
        pick([
          { kind: "run", command: word(), retries: int(0, 5) },
          { kind: "copy", from: word(), to: word() },
          { kind: "wait", seconds: int(1, 99) },
        ]),
      ),
    }),
  },
  "10 values under an `any_of` with no tag": {
    spec: {
      sources: listOf({
        any_of: [
          { type: "str" },
          { type: "list", items: { type: "str" } },
          dictOf({ path: required("str") }),
          dictOf({ git: required("str"), branch: { type: "str" } }),
        ],
      }),
    },
    make: ({ pick, word }) => ({
      sources: times(10, () => pick([word(), [word(), word()], { path: word() }, { git: word(), branch: word() }])),
    }),
  },
  "A recursive tree of 31 blocks": {
    spec: {
      name: required("str"),
      size: required("int", { min: 0 }),
      children: { type: "list", items: { type: "dict", spec_chain: "root" } },
    },
    make: (random) => tree(random, 5),
  },
  "Four nullable keys": {
    spec: {
      title: required("str", { nullable: true }),
      rank: required("int", { nullable: true, min: 1 }),
      tags: listOf({ type: "str" }, { nullable: true }),
      owner: required("dict", { nullable: true, keys: { name: required("str") } }),
    },
    make: ({ int, pick, word }) => ({
      title: pick([null, word()]),
      rank: pick([null, int(1, 99)]),
      tags: pick([null, [word()]]),
      owner: pick([null, { name: word() }]),
    }),
  },
  "A URL, an email address, a date and a UUID": {
    options: { formats: true },
    spec: { home: required("url"), contact: required("email"), since: required("date"), id: required("uuid") },
    make: ({ int, pick, word }) => ({
      home: `https://${word()}.example.com/${word()}`,
      contact: `${word()}@${word()}.example`,
      since: `${int(1990, 2030)}-0${int(1, 9)}-${int(10, 28)}`,
      id: "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, () => pick("0123456789abcdef")),
    }),
  },
  "Unique lists of 5 texts and 30 numbers": {
    spec: { tags: listOf({ type: "str" }, { unique: true }), ports: listOf({ type: "int" }, { unique: true }) },
    make: ({ int, word }) => ({
      tags: times(5, (_, index) => word() + index),
      ports: times(30, (_, index) => int(1, 600) * 100 + index),
    }),
  },
  "Two keys under `required_if`": {
    spec: {
      mode: required("str", { values: ["plain", "tls"] }),
      certificate: { type: "str", required_if: { mode: "tls" } },
      key: { type: "str", required_if: { mode: "tls" } },
      port: required("int"),
    },
    make: ({ int, bool, word }) => ({
      ...(bool() ? { mode: "plain" } : { mode: "tls", certificate: word(), key: word() }),
      port: int(1, 9999),
    }),
  },
  "An open block with three other keys": {
    spec: { __spec__: { unknown: "allow" }, name: required("str"), size: required("int"), extra: required("dict") },
    make: ({ int, bool, word }) => ({
      name: word(),
      size: int(0, 99),
      extra: { owner: word(), age: int(0, 99) },
      note: word(),
      seen: bool(),
      aliases: [word(), word()],
    }),
  },
};
