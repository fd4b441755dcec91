/** Specs that use every rule key and every setting. */
export const SHOP = {
  shop: {
    __spec__: {
      title: "Web shop",
      comment: "Read once, when the service starts. See [the runbook](https://example.com/runbook).",
      files: ["config/*.yaml"],
      base: "config/base.yaml",
      env_prefix: "SHOP_",
      ignore: "^x-",
    },
    name: { type: "str", required: true, format: "^[a-z-]+$", comment: "Name in logs and metrics", example: "shop-eu" },
    port: { type: "port", default: 8080, min: 1024, env: "PORT", comment: "Port to listen on", "x-owner": "platform" },
    mode: { type: "str", default: "plain", values: ["plain", "tls"], comment: "Use `tls` *unless* a proxy ends it" },
    tls: {
      type: "dict",
      required_if: { mode: "tls" },
      keys: {
        cert: { type: "file:exist", required: true, comment: "Certificate chain, as PEM" },
        passphrase: { type: "str", secret: true, default: "hunter2", env: "TLS_PASSPHRASE" },
      },
    },
    database: { type: "dict", required: true, spec_chain: "database", comment: "Primary database" },
    replicas: { type: "list", default: [], spec_chain: "replica", unique: "host", max_length: 5, comment: "For reads" },
    tags: { type: "list", unique: true, items: { type: "str", min_length: 1 }, renamed_from: "labels" },
    quotas: {
      type: "dict",
      key_format: "^(eu|us)-",
      items: { type: "int", exclusive_min: 0 },
      comment: "Orders a minute, by <region>",
      hint: "ask the platform team before raising one",
    },
    log: {
      comment: "Where logs go",
      any_of: [
        { type: "str", values: ["stderr"] },
        {
          type: "dict",
          keys: { kind: { type: "str", required: true, values: ["file"] }, path: { type: "file", required: true } },
        },
        {
          type: "dict",
          keys: {
            kind: { type: "str", required: true, values: ["syslog"] },
            host: { type: "hostname", default: "localhost" },
          },
        },
      ],
    },
    verbose: { type: "bool", deprecated: "set `log` instead", conflicts: "log" },
    menu: { type: "list", spec_chain: "menu", comment: "The site's navigation" },
  },
  database: {
    __spec__: { title: "Database", unknown: "warning", self: { check: "reachable" } },
    host: { type: "hostname", required: true },
    password: { type: "str", secret: true, example: "hunter2", comment: "Of the user `shop`" },
    poolMin: { type: "int", default: 1, max: { key: "poolMax" }, comment: "Connections that stay open" },
    poolMax: { type: "int", default: 10, exclusive_max: 100, severity: "warning", comment: "Connections at the peak" },
    timeout: { type: "float", nullable: true, default: 2.5, comment: "In seconds; `null` waits for ever" },
  },
  replica: {
    __spec__: { extends: "database", nullable: false },
    lag: { use: "database#timeout", comment: "How far it may be behind", json_schema: { multipleOf: 0.5 } },
  },
  menu: {
    label: { type: "str", required: true, comment: "Such as 商品 or 🛒" },
    __any_item__: { type: ["str", "int"], comment: "An attribute of the link" },
    children: { type: "list", spec_chain: "menu" },
  },
};

/** Specs as the files of a sandbox. */
export function specFiles(specs) {
  return Object.fromEntries(Object.entries(specs).map(([name, spec]) => [`specs/${name}.spec`, spec]));
}

/** The same specs as files. */
export const SHOP_FILES = Object.fromEntries(Object.entries(SHOP).map(([name, spec]) => [`specs/${name}.spec`, spec]));
