const sink = (kind, keys) => ({
  type: "dict",
  keys: { kind: { type: "str", required: true, values: [kind] }, ...keys },
});

/** A project whose spec claims every file in `config/`. */
export const PROJECT = {
  "specs/app.spec": {
    __spec__: { files: ["config/*"] },
    level: { type: "str", values: ["debug", "info"], default: "info", comment: "How much is logged" },
    note: { type: "str" },
    name: { type: "str", required: true, comment: "Name in logs" },
    legacy: { type: "bool", deprecated: "leave it out" },
    debug: { type: "bool", renamed_from: "verbose" },
    token: { type: "str", secret: true, default: "s3cr3t-default", example: "s3cr3t-example" },
    db: { type: "dict", spec_chain: "db" },
    sink: {
      any_of: [
        sink("file", { path: { type: "str", required: true }, mode: { type: "str", values: ["append", "replace"] } }),
        sink("http", { url: { type: "url", required: true }, mode: { type: "str", values: ["put", "post"] } }),
      ],
    },
    routes: {
      type: "list",
      items: {
        type: "dict",
        keys: { method: { type: "str", values: ["GET", "PUT"] }, path: { type: "str", required: true } },
      },
    },
  },
  "specs/db.spec": {
    port: { type: "port", default: 5432, comment: "Port of the database" },
    host: { type: "str", required: true },
  },
};

/** Each format with each line ending: the name of a file, and a function that gives a text those endings. */
export const FILES = ["json", "jsonc", "yaml", "toml", "env", "ini"].flatMap((format) =>
  Object.entries({ LF: "\n", CRLF: "\r\n" }).map(([endings, ending]) => ({
    format,
    endings,
    file: `config/a.${format}`,
    pick: (texts) =>
      (texts[format] ?? (format === "jsonc" ? `// 😀\n${texts.json}` : undefined)).replaceAll("\n", ending),
  })),
);
