import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

async function init(spec, answers, file = "a.json") {
  const { run, read } = sandbox({ "specs/app.spec": spec });
  const { code, stderr } = await run(`specdir init app -o ${file}`, { stdin: `${answers.join("\n")}\n` });
  expect(code, stderr).toBe(0);
  return { stderr, text: read(file) };
}

test("amounts are asked for, checked and written in units", async () => {
  const spec = { wait: { type: "duration", default: "1m", max: "5m" }, size: { type: "bytes", min: 1024 } };
  const { stderr, text } = await init(spec, ["1h", "", "2 MiB"]);
  expect(stderr).toMatch(/at most 5m; optional\) \["1m"\].*at most 5m, found "1h".*at least 1 ?KiB/s);
  expect(JSON.parse(text)).toEqual({ wait: "1m", size: "2 MiB" });
});

test("paths from the root see earlier answers, and a later answer brings back only the key that it requires", async () => {
  const keys = {
    cert: { type: "str", required_if: { "/stage": "prod" } },
    pool: { type: "int", max: { key: "/most" } },
  };
  const spec = { most: { type: "int" }, db: { type: "dict", required: true, keys }, stage: { type: "str" } };
  const { stderr, text } = await init(spec, ["5", "", "6", "4", "prod", "a.pem"]);
  expect(stderr).toContain("db.pool must be at most most (5), found 6");
  expect(text.replace(/\s/g, "")).toBe('{"most":5,"db":{"cert":"a.pem","pool":4},"stage":"prod"}');
});

test("keys are asked for and written by their groups", async () => {
  const spec = { a: { type: "int", group: "One" }, b: { type: "int" }, c: { type: "int", group: "One" } };
  const { text } = await init(spec, ["1", "2", "3"], "a.env");
  expect(text.match(/^(?:\w|# -).*/gm)).toEqual(["B=1", "# --- One ---", "A=2", "C=3"]);
});

test("asks for a section's keys, for a duration's unit, and again for what the file cannot hold", async () => {
  const spec = {
    wait: { type: "duration", default: 5000 },
    ttl: { type: "duration", unit: "s" },
    db: { keys: { name: { type: "str", required: true } } },
  };
  const { run, read } = sandbox({ "specs/app.spec": spec });
  const { stderr } = await run("specdir init app -o .env", { stdin: '30\n\n7\nit\'s "a"\nshop\n' });
  expect(stderr).toMatch(/\["5s"\].*\n.*no unit[^]*db\.name cannot be written/);
  expect(read(".env").match(/^\w.*/gm)).toEqual(["WAIT=5s", "TTL=7s", "DB__NAME=shop"]);
});
