import { closeSync, openSync, writeSync } from "node:fs";

const STATUSES = ["ok", "late", "lost"];
const FAULT_EVERY = 100_000;
const KEYS = { id: "int", site: "str", status: "str", score: "float", day: "str" };
const JSON_TYPES = { int: "integer", str: "string", float: "number" };

const flat = Object.fromEntries(Object.entries(KEYS).map(([key, type]) => [key, { type, required: true }]));
flat.status.values = STATUSES;
flat.score.min = 0;
const record = {
  ...flat,
  owner: { type: "str", required: true },
  note: { type: "str", required: true },
  tags: { type: "list", required: true, items: { type: "str" } },
  levels: { type: "dict", required: true, items: { type: "float" } },
};

/** The specs of a row, a record, and a file with a list of records inside a dict. */
export const specs = {
  row: flat,
  record,
  output: {
    model: { type: "str", required: true },
    results: { type: "list", required: true, items: { type: "dict", keys: record } },
  },
};

const closed = (properties) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});
const columns = Object.fromEntries(Object.entries(KEYS).map(([key, type]) => [key, { type: JSON_TYPES[type] }]));
columns.status.enum = STATUSES;
columns.score.minimum = 0;
const recordSchema = closed({
  ...columns,
  owner: { type: "string" },
  note: { type: "string" },
  tags: { type: "array", items: { type: "string" } },
  levels: { type: "object", additionalProperties: { type: "number" } },
});

/** The same rules as JSON Schema. */
export const schemas = {
  row: closed(columns),
  record: recordSchema,
  output: closed({ model: { type: "string" }, results: { type: "array", items: recordSchema } }),
};

function rowOf(id) {
  const score = id % FAULT_EVERY === 7 ? -1 : ((id * 7919) % 100_000) / 100;
  return { id, site: `site-${id % 977}`, status: STATUSES[id % 3], score, day: `2031-0${1 + (id % 9)}-1${id % 10}` };
}

function recordOf(id) {
  const level = (factor) => ((id * factor) % 10_007) / 1000;
  return JSON.stringify({
    ...rowOf(id),
    owner: `keeper-${id % 7919}@example.com`,
    note: `Reading ${id % 100_000} of the morning round`,
    tags: ["north", `zone-${id % 13}`],
    levels: { low: level(3), mid: level(31), high: level(311) },
  });
}

const LAYOUTS = {
  json: { head: '{"model":"m1","results":[', between: ",\n", tail: "]}", line: recordOf },
  jsonl: { head: "", between: "\n", tail: "\n", line: recordOf },
  csv: { head: `${Object.keys(KEYS)}\n`, between: "\n", tail: "\n", line: (id) => Object.values(rowOf(id)).join() },
};

/** Writes a file of about so many bytes, and tells how many faults it has. */
export function writeData(path, format, bytes, between = LAYOUTS[format].between) {
  const { head, tail, line } = LAYOUTS[format];
  const file = openSync(path, "w");
  let count = 0;
  for (let written = writeSync(file, head); written < bytes;) {
    const lead = count === 0 ? "" : between;
    written += writeSync(file, lead + Array.from({ length: 1000 }, () => line(count++)).join(between));
  }
  writeSync(file, tail);
  closeSync(file);
  return Math.ceil((count - 7) / FAULT_EVERY);
}
