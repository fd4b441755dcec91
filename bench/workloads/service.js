const required = (type, more) => ({ type, required: true, ...more });
const block = (keys) => required("dict", { keys });
const LEVELS = ["debug", "info", "warn", "error"];
const METHODS = ["GET", "POST", "PUT", "DELETE"];
const STAGES = ["development", "staging", "production"];

/** 40 keys in three levels, with enums, ranges, three patterns and a list of five blocks. */
export const service = {
  spec: {
    name: required("str", { format: "^[a-z][a-z0-9-]*$" }),
    version: required("str", { format: "^\\d+\\.\\d+\\.\\d+$" }),
    stage: required("str", { values: STAGES }),
    description: { type: "str" },
    replicas: { type: "int", min: 1, max: 100, default: 1 },
    debug: { type: "bool", default: false },
    server: block({
      host: required("str"),
      port: required("int", { min: 1, max: 65535 }),
      timeout: { type: "float", min: 0, max: 600, default: 30 },
      compress: { type: "bool", default: true },
      tls: block({
        enabled: required("bool"),
        certificate: { type: "str" },
        protocol: { type: "str", values: ["1.2", "1.3"], default: "1.3" },
      }),
    }),
    database: block({
      driver: required("str", { values: ["postgres", "mysql", "sqlite"] }),
      host: required("str"),
      port: { type: "int", min: 1, max: 65535, default: 5432 },
      user: required("str"),
      schema: required("str"),
      pool: block({
        least: { type: "int", min: 0, max: 100, default: 0 },
        most: required("int", { min: 1, max: 1000 }),
        idle: { type: "int", min: 0, default: 60 },
      }),
    }),
    logging: block({
      level: { type: "str", values: LEVELS, default: "info" },
      style: required("str", { values: ["json", "text"] }),
      sample: { type: "float", min: 0, max: 1, default: 1 },
    }),
    cache: block({
      enabled: required("bool"),
      seconds: { type: "int", min: 0, max: 86400, default: 300 },
      megabytes: required("int", { min: 1 }),
    }),
    routes: required("list", {
      items: {
        type: "dict",
        keys: {
          path: required("str", { format: "^/[a-z0-9/_-]*$" }),
          method: required("str", { values: METHODS }),
          weight: { type: "int", min: 0, max: 100, default: 1 },
          open: required("bool"),
        },
      },
    }),
  },
  make: ({ int, pick, word, bool }) => ({
    name: `${word()}-${word()}`,
    version: `${int(0, 9)}.${int(0, 30)}.${int(0, 99)}`,
    stage: pick(STAGES),
    description: `The ${word()} of the ${word()}`,
    replicas: int(1, 100),
    debug: bool(),
    server: {
      host: `${word()}.example.com`,
      port: int(1024, 65535),
      timeout: int(1, 1000) / 4,
      compress: bool(),
      tls: { enabled: bool(), certificate: `/etc/tls/${word()}.pem`, protocol: pick(["1.2", "1.3"]) },
    },
    database: {
      driver: pick(["postgres", "mysql", "sqlite"]),
      host: `${word()}.internal`,
      port: int(1024, 65535),
      user: word(),
      schema: word(),
      pool: { least: int(0, 10), most: int(10, 1000), idle: int(0, 600) },
    },
    logging: { level: pick(LEVELS), style: pick(["json", "text"]), sample: int(0, 100) / 100 },
    cache: { enabled: bool(), seconds: int(0, 86400), megabytes: int(1, 4096) },
    routes: Array.from({ length: 5 }, () => ({
      path: `/${word()}/${word()}`,
      method: pick(METHODS),
      weight: int(0, 100),
      open: bool(),
    })),
  }),
  faults: {
    type: (value) => (value.database.pool.most = String(value.database.pool.most)),
    range: (value, { int }) => (value.server.port = int(70000, 99999)),
    values: (value, { int, word }) => (value.routes[int(0, 4)].method = word()),
    format: (value) => (value.name = value.name.toUpperCase()),
    missing: (value) => delete value.database.user,
    unknown: (value, { pick }) => (value.server[pick(["timout", "workers", "prot"])] = 1),
  },
};
