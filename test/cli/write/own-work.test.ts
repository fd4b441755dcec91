import { expect, test } from "vitest";
import { sandbox } from "../../support/sandbox.js";

const OLD = { port: { type: "port", default: 80, env: "PORT" }, token: { type: "str", secret: true, env: "TOKEN" } };
const NEW = { ...OLD, port: { ...OLD.port, default: 81 }, host: { type: "str", default: "a", env: "HOST" } };
const parameters = (value) => ({ rate: { title: "Rate", description: "", type: "int", value } });
const FILES = {
  "specs/app.spec": OLD,
  "sample.yaml": "port: 1\n",
  "rows.csv": "port\n1\nx\n",
  "rates.json": parameters(1),
  "own.liquid": "Our options:{% for key in sections[0].groups[0].keys %} {{ key.path }}{% endfor %}\n",
};

test.each([
  ["infer sample.yaml", "specs/own.spec", '{ "port": { "type": "port", "env": "BY_HAND" } }'],
  ["example app", ".env", "PORT=80\nTOKEN=hunter2\n"],
  ["example app", ".env.example", "# Ask Ann.\nPORT=80\n"],
  ["example app", "app.json", '{ "port": 8443 }'],
  ["docs", "README.md", "# app\n\nHow to run it.\n"],
  ["docs", "a.md", "# Configuration reference\n\n<!-- specdir:start -->\n| Key | Type |\n<!-- specdir:end -->\n"],
  ["docs --style env", "a.md", "# Environment variables\n\nAsk Ann.\n"],
  ["docs --template own.liquid", "README.md", "# app\n\nHow to run it.\n"],
  ["docs", "index.html", "<!doctype html>\n<title>Shop</title>\n"],
  ["types", "index.ts", "export const a = 1;\n"],
  ["export app", "package.json", '{\n  "name": "shop"\n}\n'],
  ["export app", "s.json", '{\n  "$schema": "https://json-schema.org/draft/2020-12/schema",\n  "required": ["a"]\n}\n'],
  ["params rates.json", "reform.json", '{ "rate": 2 }'],
])("%s replaces a person's %s only by force", async (command, file, text) => {
  const { run, read } = sandbox({ ...FILES, [file]: text });
  const refused = await run(`specdir ${command} -o ${file}`);
  expect([refused.code, refused.stderr, read(file)]).toEqual([2, expect.stringContaining("add --force"), text]);
  expect(await run(`specdir ${command} -o ${file} --force`)).toMatchObject({ code: 0 });
  expect(await run(`specdir ${command} -o ${file}`)).toMatchObject({ code: 0 });
  expect(read(file)).not.toBe(text);
});

test.each([
  ...["table", "document", "list", "env", "html"].map((style) => [`docs --style ${style}`, "out.txt"]),
  ...["env", "yaml", "toml", "ini", "json", "jsonc"].map((format) => ["example app", `app.example.${format}`]),
  ["example app", ".env.example"],
  ["docs --template own.liquid", "out.txt"],
  ["types", "specs.ts"],
  ["types --embed", "specs.ts"],
  ["export app", "app.schema.json"],
  ["params rates.json", "values.json"],
  ["params rates.json --docs", "rates.md"],
])("%s refreshes its own %s, also with Windows' line endings", async (command, file) => {
  const { run, read, write } = sandbox(FILES);
  const codeOf = async (flags = "") => (await run(`specdir ${command} -o ${file}${flags}`)).code;
  await codeOf();
  write(file, read(file).replaceAll("\n", "\r\n"));
  write("specs/app.spec", NEW);
  write("rates.json", parameters(2));
  expect([await codeOf(" --check"), await codeOf(), await codeOf(" --check")]).toEqual([1, 0, 0]);
});

test.each([
  [".env", "a changed value", (text) => text.replace("PORT=80", "PORT=8443")],
  [".env.example", "a secret", (text) => text.replace("# TOKEN=", "TOKEN=hunter2")],
  [".env.example", "a variable of one's own", (text) => `${text}MINE=1\n`],
])("example leaves a %s that has been given %s", async (file, _, edit) => {
  const { run, read, write } = sandbox(FILES);
  await run(`specdir example app -o ${file}`);
  const edited = edit(read(file));
  write(file, edited);
  expect([(await run(`specdir example app -o ${file}`)).code, read(file)]).toEqual([2, edited]);
});

test.each([
  ["example app", ".env.example", (text) => `${text}\n# Ask Ann.\n`],
  ["example app", "app.example.yaml", (text) => `# Ask Ann.\n${text}`],
  ["docs", "a.md", (text) => `${text}\nAsk Ann.\n`],
  ["docs --style document", "a.md", (text) => text.replace("## app", "## Help\n\nAsk Ann.\n\n## app")],
  ["types", "a.ts", (text) => `${text}export const mine = 1;\n`],
])("%s leaves a %s that someone has added to", async (command, file, edit) => {
  const { run, read, write } = sandbox(FILES);
  await run(`specdir ${command} -o ${file}`);
  const edited = edit(read(file));
  write(file, edited);
  write("specs/app.spec", NEW);
  expect([(await run(`specdir ${command} -o ${file}`)).code, read(file)]).toEqual([2, edited]);
});

test.each(["docs", "docs --style document", "docs --style list", "docs --style env", "types", "example app"])(
  "%s refreshes its output as keys come and go",
  async (command) => {
    const { run, write } = sandbox(FILES);
    for (const spec of [NEW, OLD, { host: NEW.host }, { plain: { type: "int" } }, NEW]) {
      write("specs/app.spec", spec);
      expect(await run(`specdir ${command} -o a.example.yaml`)).toMatchObject({ code: 0 });
    }
  },
);

test.each([
  ["--errors", "rows.csv", "code,price\n1,5\n"],
  ["--valid", "rows.csv", "port,ship,cargo\n1,a,b\n"],
  ["--valid", "rows.jsonl", "[tool]\na = 1\n"],
])("check %s on %s leaves a file that only looks a little alike", async (flag, input, text) => {
  const { run, read } = sandbox({ ...FILES, "rows.jsonl": '{"port":1}\n', mine: text });
  expect([(await run(`specdir check --spec app ${input} ${flag} mine`)).code, read("mine")]).toEqual([2, text]);
});

test.each(["--errors", "--valid"])("check %s replaces only an output of its kind", async (flag) => {
  const { run, read } = sandbox({ ...FILES, "notes.txt": "Ask Ann.\n" });
  const codeOf = async (file) => (await run(`specdir check --spec app rows.csv ${flag} ${file}`)).code;
  expect([await codeOf("out.csv"), await codeOf("out.csv"), await codeOf("notes.txt")]).toEqual([1, 1, 2]);
  expect(read("notes.txt")).toBe("Ask Ann.\n");
});

test("check --valid replaces its output as optional columns come and go", async () => {
  const spec = Object.fromEntries([..."abcde"].map((key) => [key, { type: "int" }]));
  const { run } = sandbox({ "specs/app.spec": spec, "3.csv": "a,b,c\n1,2,3\n", "5.csv": "a,b,c,d,e\n1,2,3,4,5\n" });
  for (const input of ["3.csv", "5.csv", "3.csv"])
    expect(await run(`specdir check --spec app ${input} --valid ok.csv`)).toMatchObject({ code: 0 });
});

test.each([".env.example", ".env", "app.yaml", ...["toml", "ini", "jsonc"].map((format) => `a.example.${format}`)])(
  "example refreshes its untouched %s after the spec loses comments, but keeps a person's",
  async (file) => {
    const db = { comment: "The database", keys: { host: { type: "str", comment: "Its host", env: "HOST" } } };
    const commented = { __spec__: { title: "Shop" }, ...OLD, port: { ...OLD.port, comment: "To listen on" }, db };
    const { run, read, write } = sandbox({ "specs/app.spec": commented });
    const codeOf = async (flags = "") => (await run(`specdir example app -o ${file}${flags}`)).code;
    await codeOf();
    const first = read(file);
    write("specs/app.spec", OLD);
    expect([await codeOf(), await codeOf(" --check")]).toEqual([0, 0]);
    write(file, first.replace("To listen on", "Ask Ann"));
    expect(await codeOf()).toBe(2);
  },
);

test("example knows its file after a formatter has added commas", async () => {
  const { run, read, write } = sandbox(FILES);
  await run("specdir example app -o a.example.jsonc");
  write(
    "a.example.jsonc",
    read("a.example.jsonc")
      .replace(/(?<=[\w"])\n}/, ",\n}")
      .replaceAll("  ", "    "),
  );
  expect(await run("specdir example app -o a.example.jsonc")).toMatchObject({ code: 0 });
});

test("example takes a file without a checksum for its own by its comments", async () => {
  const { run, write } = sandbox(FILES);
  const codeOf = async (flags = "") => (await run(`specdir example app -o .env.example${flags}`)).code;
  const { stdout } = await run("specdir example app --to env");
  write(".env.example", stdout);
  expect(await codeOf(" --check")).toBe(0);
  write("specs/app.spec", NEW);
  write(".env.example", `${stdout}\n# Ask Ann.\n`);
  expect(await codeOf()).toBe(2);
  write(".env.example", stdout);
  expect(await codeOf()).toBe(0);
});
