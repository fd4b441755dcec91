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

async function exportedDefault(text) {
  const { stdout } = await sandbox({ "specs/app.spec": { a: { default: text } } }).run("specdir export app");
  return JSON.parse(stdout).properties.a.default;
}

test.each([
  "user={user}&password={password}",
  "Host=db;Password=%s",
  "Host=db;Password={{ .Values.password }};Port=1",
  "postgres://${DB_USER:-app}:${DB_PASS:?is needed}@db/app?password=${env:PW}",
  "http://localhost:3000?from=me@x.org",
  "git+ssh://git@github.com:org/repo.git@v1",
])("%s has no password", async (text) => expect(await exportedDefault(text)).toBe(text));

test.each([
  "postgres://app:${DB_PASS:-dev}@db/app",
  "postgres://app:${DB_PASS:dev}@db/app",
  "postgres://app:$AB@c%s@db/app",
  "postgres://app:${PW}@db/app?password=hunter2",
  "Driver=x;Pwd={hunter2}",
  "Host=db;Password=%sesame",
  "http://ann:3000?x@a.example",
  "smtp://ann@a.example:p/w@mail",
])("%s has one", async (text) => expect(await exportedDefault(text)).toBeUndefined());
