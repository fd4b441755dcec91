import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { quietLoader } from "../support/loader.js";
import { ruleCases, testSpecs } from "./cases.js";

const loads = (rule, pairs) => ({
  spec: { v: rule },
  cases: pairs.map(([v, loaded]) => [{ v }, [], { value: { v: loaded } }]),
});
const says = (rule, code, pairs) => ({
  spec: { v: rule },
  cases: pairs.map(([v, text]) => [{ v }, [`${code} v`], { says: text }]),
});
const [duration, bytes] = [{ type: "duration" }, { type: "bytes" }];
const A_DURATION = "v must be a duration, such as 30s, 5m or 1h30m, found";
const MONTHS = '(months and years have no fixed length: write days, as in "30d", or a small m for minutes)';

testSpecs({
  "durations load as milliseconds": loads(duration, [
    ["500ms", 500],
    ["1.5s", 1500],
    ["1.1s", 1100],
    ["1h30m", 5_400_000],
    ["1h 30m", 5_400_000],
    ["2 days", 172_800_000],
    ["4 Weeks", 2_419_200_000],
    ["250us", 0.25],
    ["PT5M", 300_000],
    ["P1DT0,5S", 86_400_500],
    ["P2W", 1_209_600_000],
    [0, 0],
    [2.5, 2.5],
  ]),
  "what is no duration": ruleCases(duration, [], "type", [
    "",
    "s",
    "5",
    "5 x",
    "-1s",
    -1,
    "P",
    "PT",
    "1h ",
    true,
    "1e99h",
  ]),
  "months and years have a hint": says(
    duration,
    "type",
    ["1 month", "2y", "P1M", "P1Y2D", "5M"].map((text) => [text, `${A_DURATION} "${text}" ${MONTHS}`]),
  ),
  "sizes load as bytes": loads(bytes, [
    ["10MB", 1e7],
    ["10 mb", 1e7],
    ["1kB", 1000],
    ["1.5 KiB", 1536],
    ["2Gi", 2 ** 31],
    ["1.1GB", 1.1e9],
    ["12 bytes", 12],
    [512, 512],
  ]),
  "what is no size": ruleCases(bytes, [], "type", ["", "MB", "1.5B", 1.5, -1, "512M", "1k", "10Mb", "99999PB"]),
  "a letter alone could mean either": says(bytes, "type", [
    [
      "512m",
      'v must be a size, such as 10MB or 512KiB, found "512m" (that could be decimal or binary: write "512MB" or "512MiB")',
    ],
  ]),
  "bounds and messages are in units": says({ ...duration, min: 1500, max: "5m", multiple_of: "500ms" }, "range", [
    ["1h", 'v must be at most 5m, found "1h"'],
    [600_000, "v must be at most 5m, found 10m"],
    ["1s", 'v must be at least 1s500ms, found "1s"'],
    ["1.75s", 'v must be a multiple of 500ms, found "1.75s"'],
  ]),
  "sizes are worded in the shortest unit": says({ ...bytes, max: 1024 }, "range", [
    [1_500_000, "v must be at most 1KiB, found 1.5MB"],
    [2 ** 20 + 1, "v must be at most 1KiB, found 1048577B"],
  ]),
  "values and defaults are in units": {
    spec: { v: { ...duration, values: ["1m", 500], default: "60s" } },
    cases: [
      [{}, [], { value: { v: 60_000 } }],
      [{ v: "0.5s" }, [], { value: { v: 500 } }],
      [{ v: "2m" }, ["values v"], { says: 'v must be "1m" or 500, found "2m" (did you mean "1m"?)' }],
    ],
  },
  "a sibling bound compares converted values": {
    spec: { soft: { ...duration, max: { key: "hard" } }, hard: { ...duration, default: "1m" } },
    cases: [
      [{ soft: "59s" }, [], { value: { soft: 59_000, hard: 60_000 } }],
      [{ soft: "90s" }, ["range soft"], { says: 'soft must be at most hard (1m), found "90s"' }],
      [{ hard: "2h", soft: "90s" }, []],
      [{ soft: "90s", hard: "soon" }, ["type hard"]],
    ],
  },
  "the first type or alternative that takes a value loads it": {
    spec: {
      a: { type: ["duration", "str"] },
      b: { type: ["str", "duration"] },
      c: { any_of: [{ ...bytes, max: "1kB" }, { type: "str" }] },
      d: { type: "list", items: duration, unique: true },
    },
    cases: [
      [{ a: "1s", b: "1s", c: "1kB" }, [], { value: { a: 1000, b: "1s", c: 1000 } }],
      [{ a: "off", c: "2kB" }, [], { value: { a: "off", c: "2kB" } }],
      [{ d: ["60s", "1m"] }, ["unique d[1]"]],
    ],
  },
  "texts are read by the alternative that allows them": {
    spec: {
      v: {
        any_of: [
          { type: "str", values: ["auto"] },
          { type: "int", min: 1 },
        ],
      },
      t: duration,
    },
    options: { coerce: true },
    cases: [
      [{ v: "4", t: "0" }, [], { value: { v: 4, t: 0 } }],
      [{ t: "250" }, ["type t"]],
      [{ v: "auto", t: "1s" }, [], { value: { v: "auto", t: 1000 } }],
      [{ v: "0" }, ["range v"]],
    ],
  },
  "multiple_of is exact for decimals": ruleCases(
    { type: "float", multiple_of: 0.01 },
    [19.99, 0.07, 0, -4.35, 1e21],
    "range",
    [19.995, 1e-7],
  ),
  "a registered type wins over a built-in one": ruleCases(duration, ["soon"], "type", ["5m"], {
    types: { duration: (value) => value === "soon" },
  }),
  "host names": ruleCases({ type: "hostname" }, ["stack_db", "3com.example", "10.0.0.1"], "type", [
    "10.0.0.256",
    "192.168.1.",
  ]),
  URLs: ruleCases(
    { type: "url" },
    [
      "mongodb://a:1,b:2/db",
      "https://bücher.example",
      "http://[::1]:80",
      "sqlite:///a.db",
      "sqlite://:memory:",
      "redis://:p:w@[::1]:1/0",
      "mysql://u:p@tcp(db:3306)/a",
      "sqlserver://db:1433;user=a",
      "postgres://%2Frun%2Fpg/a",
    ],
    "type",
    [
      "postgres://db:5432:5432/a",
      "redis://db:port",
      "mongodb://a:1,b:70000/db",
      "amqp://[::1/a",
      "http://host:port",
      "https://localhost:80800",
      "wss://<host>",
    ],
  ),
});

test("compare converts in place, on every call", () => {
  const loader = quietLoader({ main: { wait: duration, sizes: { type: "list", items: bytes } } });
  for (let call = 0; call < 600; call++) {
    const config = { wait: "30s", sizes: ["1kB", 2] };
    const { sizes } = config;
    expect([loader.compare("main", config), config.wait, sizes]).toEqual([true, 30_000, [1000, 2]]);
  }
});

test.each([
  [{ type: "int", min: "5m" }, /min must be a number, a real date or .*found "5m"/],
  [{ ...duration, max: "1 month" }, /max must be a duration.*months/],
  [{ ...bytes, multiple_of: "0B" }, /multiple_of must be more than 0/],
  [{ type: "int", multiple_of: 0 }, /multiple_of must be more than 0/],
])("%j is a fault of the spec", (rule, message) => {
  expect(() => quietLoader().validate({ v: rule }, {})).toThrow(message);
});

test("a registered parse runs once for each value, whoever asks about it", () => {
  const calls = [];
  const percent = { parse: (text) => (calls.push(text), parseFloat(text) / 100) };
  const share = { type: "percent" };
  const form = (key) => ({ type: "dict", keys: { share, [key]: { type: "int" } } });
  const spec = { low: { ...share, max: { key: "high" } }, high: share, part: { any_of: [form("a"), form("b")] } };
  const loader = quietLoader({ main: spec }, { types: { percent } });
  for (let call = 0; call < 300; call++) {
    const config = { low: "10%", high: "50%", part: { share: "1%", b: 1 } };
    const value = call % 2 ? loader.validate("main", config).value : loader.compare("main", config) && config;
    expect(value).toEqual({ low: 0.1, high: 0.5, part: { share: 0.01, b: 1 } });
    expect(calls.splice(0)).toEqual(["10%", "50%", "1%"]);
  }
});

test.each([
  [{}, (text) => new URL(text), 'v must be a valid own, found "CANARY": Invalid URL'],
  [{ secret: true }, (text) => JSON.parse(text), "v must be a valid own"],
  [{}, async () => 1, 'v must be a valid own, found "CANARY": its parse returned a promise, but must be synchronous'],
  [{}, () => undefined, 'v must be a valid own, found "CANARY": its parse returned nothing'],
])("a parse that fails is a type issue (%#)", (rule, parse, message) => {
  const { issues } = quietLoader({}, { types: { own: { parse } } }).validate(
    { v: { type: "own", ...rule } },
    { v: "CANARY" },
  );
  expect(issues).toMatchObject([{ code: "type", message }]);
});

test("values of another context, getters and hidden keys are read as a program would read them", () => {
  const loader = quietLoader({
    main: { port: { type: "port", default: 80 }, since: { type: "datetime", default: "2030-01-01T00:00:00Z" } },
  });
  class Settings {
    #port = 9000;
    get port() {
      return this.#port;
    }
  }
  const hidden = () => Object.defineProperty({}, "port", { value: 9000 });
  const foreign = () => runInNewContext("({ port: 9000, since: new Date(0) })");
  for (let call = 0; call < 100; call++) {
    for (const make of [() => new Settings(), () => Object.create({ port: 9000 }), hidden, foreign]) {
      const config = make();
      expect([loader.validate("main", make()).value.port, loader.compare("main", config), config.port]).toEqual([
        9000,
        true,
        9000,
      ]);
    }
    expect(loader.validate("main", Object.assign(hidden(), { typo: 1 })).ok).toBe(false);
  }
});

test("compare warns once of an option that is not known", () => {
  const loader = quietLoader({ main: {} });
  for (let call = 0; call < 3; call++) expect(loader.compare("main", {}, { partail: true })).toBe(true);
  expect(loader.logged.warn).toEqual([
    'warning: there is no option "partail", so it has no effect (did you mean "partial"?)',
  ]);
});
