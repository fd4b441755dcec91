const required = (type, more) => ({ type, required: true, ...more });
const open = (keys) => ({ __spec__: { unknown: "allow" }, ...keys });
const block = (keys) => required("dict", { keys: open(keys) });
const text = { type: "str" };
const texts = { type: "list", items: text };
const POLICIES = ["Always", "IfNotPresent", "Never"];

/** 40 keys as a deployment has them: every block is open, there are maps, and no union has a tag. */
export const openService = {
  spec: open({
    app: required("str", { min_length: 1, max_length: 63 }),
    owner: { type: "str", nullable: true },
    replicas: { type: "int", min: 0, default: 1 },
    command: { any_of: [text, texts] },
    labels: { type: "dict", items: text },
    environment: { type: "dict", items: { any_of: [text, { type: "int" }, { type: "bool" }] } },
    image: block({
      repository: required("str"),
      tag: { any_of: [text, { type: "float" }], default: "latest" },
      pull: { type: "str", values: POLICIES, default: "IfNotPresent" },
      secrets: texts,
    }),
    resources: block({
      cpu: {
        any_of: [
          { type: "float", min: 0 },
          { type: "str", format: "^\\d+m$" },
        ],
      },
      memory: required("str", { format: "^\\d+[KMG]i$" }),
      burst: { type: "bool", default: false },
    }),
    health: block({
      path: { type: "str", default: "/health" },
      interval: { type: "int", min: 1, max: 3600, default: 10 },
      failures: required("int", { min: 1 }),
    }),
    queue: block({
      brokers: required("list", { items: text, min_length: 1 }),
      topic: required("str"),
      batch: { type: "int", min: 1, default: 100 },
      retry: block({
        attempts: { type: "int", min: 0, max: 20, default: 3 },
        factor: required("float", { min: 1 }),
        jitter: { type: "bool", default: true },
      }),
    }),
    ports: required("list", {
      items: {
        any_of: [
          { type: "int", min: 1, max: 65535 },
          { type: "dict", keys: open({ target: required("int"), published: { type: "int" }, name: text }) },
        ],
      },
    }),
    volumes: required("list", {
      items: {
        any_of: [
          { type: "dict", keys: open({ source: required("str"), at: required("str"), readOnly: { type: "bool" } }) },
          { type: "dict", keys: open({ claim: required("str"), size: { type: "int", min: 1 }, storage: text }) },
        ],
      },
    }),
    paused: { type: "bool", default: false },
    account: text,
  }),
  make: ({ int, pick, word, bool }) => ({
    app: word(),
    owner: bool() ? word() : null,
    replicas: int(0, 20),
    command: bool() ? `${word()} --${word()}` : [word(), `--${word()}`],
    labels: { team: word(), tier: word(), [pick(["zone", "release"])]: word() },
    environment: { REGION: word(), WORKERS: int(1, 64), [pick(["DEBUG", "TRACE"])]: bool() },
    image: {
      repository: `${word()}/${word()}`,
      tag: bool() ? word() : int(1, 40) / 4,
      pull: pick(POLICIES),
      secrets: [word()],
    },
    resources: {
      cpu: bool() ? int(1, 8) : `${int(100, 900)}m`,
      memory: `${int(64, 512)}Mi`,
      burst: bool(),
      gpu: int(0, 2),
    },
    health: { path: `/${word()}`, interval: int(1, 60), failures: int(1, 9) },
    queue: {
      brokers: [`${word()}:9092`, `${word()}:9092`],
      topic: word(),
      batch: int(1, 999),
      retry: { attempts: int(0, 20), factor: int(4, 12) / 4, jitter: bool() },
    },
    ports: [int(1, 65535), { target: int(1, 9999), published: int(1, 9999), name: word() }],
    volumes: [
      { source: `/${word()}`, at: `/${word()}`, readOnly: bool() },
      { claim: word(), size: int(1, 99), storage: word() },
    ],
    paused: bool(),
    account: word(),
    annotations: { note: word() },
  }),
  faults: {
    type: (value) => (value.health.failures = String(value.health.failures)),
    range: (value, { int }) => (value.queue.retry.attempts = int(21, 99)),
    values: (value, { word }) => (value.image.pull = word()),
    format: (value) => (value.resources.memory += "B"),
    missing: (value) => delete value.queue.topic,
    union: (value) => delete value.volumes[1].claim,
  },
};
