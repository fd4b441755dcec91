import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

const app = {
  db: { type: "url", default: "postgres://app:hunter2@db/shop", env: "DB" },
  queue: { type: "str", required: true, example: "amqp://app:hunter2@queue" },
  others: { type: "dict", default: { a: ["Server=a;Password=hunter2"], b: "app:hunter2@tcp(db)/shop" } },
  filled: { type: "str", default: "postgres://app:${PASSWORD}@db/shop" },
};

test.each([
  ["docs", "postgres://app:***@db/shop"],
  ["docs --style html", "postgres://app:***@db/shop"],
  ["explain queue", "amqp://app:***@queue"],
  ["types --embed", "${PASSWORD}"],
  ["export app", "${PASSWORD}"],
  ["example app", "amqp://app:***@queue"],
  ["diff old specs", "db "],
])("%s shows no password of a URL under a key that is not secret", async (command, shown) => {
  const { run } = sandbox({ "specs/app.spec": app, "old/app.spec": { db: { type: "url", default: "https://a" } } });
  const { stdout, stderr } = await run(`specdir ${command}`);
  expect(stdout).toContain(shown);
  expect(stdout + stderr).not.toContain("hunter2");
});
