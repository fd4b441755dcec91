import { lexer } from "marked";
import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { SHOP, SHOP_FILES } from "../generate/shop.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";
import { PIPELINE } from "./pipeline.js";
import { deadLinks, docsOf, headingsOf, rowsOf } from "./read.js";

const COMMENT = [
  "First <b>line</b>\nof two.",
  "## A heading",
  "1. one\n   - inner\n2. two",
  "* star",
  "- dash\n\n  more of it",
  "> quoted\n>\n> twice",
  "| a | b |\n|---|---|\n| 1 | `x` |",
  '```json\n{ "a":\n1 }\n```',
  "    indented ``` code",
].join("\n\n");

describe("the document style", () => {
  const document = (specs) => docsOf(specs, { style: "document" });

  test("keeps the blocks of a comment, but no heading and no HTML", async () => {
    const page = document({ app: { key: { type: "str", comment: COMMENT } } });
    const blocks = lexer(page).filter(({ type }) => type !== "space" && type !== "html");
    expect(
      blocks
        .slice(3)
        .map(({ type }) => type)
        .join(" "),
    ).toBe("paragraph paragraph list list list blockquote table code code list code");
    expect(page).toContain("First &lt;b>line&lt;/b> of two.\n\n**A heading**");
    expect(await format(page, { parser: "markdown" })).toBe(page);
  });

  test("has the same blocks as HTML", () => {
    const page = docsOf({ app: { key: { type: "str", comment: COMMENT } } }, { style: "html" });
    expect(page).toMatch(
      /&lt;b&gt;[^]*<ol start="1"><li>one\n<ul><li>inner[^]*<blockquote>[^]*<td><code>x<\/code>[^]*<pre><code>\{ &quot;a/,
    );
  });

  test.each([SHOP, PIPELINE])("is left alone by Prettier, and has no dead link", async (specs) => {
    const page = document(specs);
    expect(await format(page, { parser: "markdown" })).toBe(page);
    expect(deadLinks(page)).toEqual([]);
  });

  test.each([
    [{}, "```yaml\nhosts:\n  - port: 80\n```"],
    [{ files: "app.toml" }, "```toml\n[[hosts]]\nport = 80\n```"],
    [{ files: ".apprc", file_format: "json" }, '```json\n{\n  "hosts": [\n    {\n      "port": 80'],
  ])("shows where a key goes in a file of %j", (__spec__, snippet) => {
    const page = document({
      app: { __spec__, hosts: { type: "list", keys: { port: { type: "port", example: 80 } } } },
    });
    expect(page.split("### `hosts[].port`")[1]).toContain(snippet);
  });

  test("shows a key of a .env file as its variable", () => {
    const app = { __spec__: { files: ".env*" }, db: { type: "dict", keys: { port: { type: "port", default: 5 } } } };
    expect(document({ app })).toContain("```dotenv\nDB__PORT=5\n```");
  });
});

describe("the env style", () => {
  test("is one table, and each of its variables sets its key", () => {
    const page = docsOf(SHOP, { style: "env" });
    expect(lexer(page).filter(({ type }) => type === "table")).toHaveLength(1);
    expect(page).not.toContain("hunter2");
    const rows = rowsOf(page).filter(({ Type }) => Type === "`int`");
    expect(rows.length).toBeGreaterThan(2);
    const app = { ...SHOP.shop, database: { type: "dict", spec_chain: "database" } };
    const specs = quietLoader({ ...SHOP, shop: app }, { checks: { reachable: () => undefined } });
    for (const { Variable, Key } of rows) {
      const name = Variable.slice(1, -1).replace("<NAME>", "X");
      const load = () => specs.load("shop", { files: [], env: { [name]: "seven" } });
      expect(load, name).toThrow(
        new RegExp(
          `${Key.split(/[.`\]]/)
            .at(-2)
            .replace("<name>", "x")} must be an integer`,
          "i",
        ),
      );
    }
  });

  test("says when a variable is required, and what else sets its key", () => {
    const app = {
      url: { type: "url", required: true, env: ["DB_URL", "DATABASE_URL"] },
      tls: { type: "dict", keys: { key: { type: "str", required: true, secret: true, env: "TLS_KEY" } } },
      unset: { type: "int" },
    };
    expect(
      rowsOf(docsOf({ app }, { style: "env" })).map(({ Variable, Required, Description }) => [
        Variable,
        Required,
        Description,
      ]),
    ).toEqual([
      ["`DB_URL`", "yes", "If it is not set, `DATABASE_URL` is read."],
      ["`TLS_KEY`", "conditional", "Required if `tls` is given. Secret. `TLS_KEY_FILE` may name a file that holds it."],
    ]);
  });

  test("says so if there is none", () => {
    expect(docsOf(PIPELINE, { style: "env" })).toContain("No environment variable sets a key.");
  });
});

describe("a marker", () => {
  const between = (words) => `<!-- specdir:start ${words} -->\n<!-- specdir:end -->\n`;

  test("names its style, so that one page holds several", async () => {
    const page = `# Shop\n${between("shop --flat")}\n## Variables\n${between("--style env")}\n## Keys\n${between("shop style=document")}`;
    const { run, read } = sandbox({ ...SHOP_FILES, "R.md": page });
    expect(await run("specdir docs --inject R.md")).toMatchObject({ code: 0 });
    expect(read("R.md")).toMatch(/\| `database.host` [^]*## Variables[^]*\| Variable [^]*## Keys/);
    expect(headingsOf(read("R.md"))).toContain("#### `database.host`");
    expect(deadLinks(read("R.md"))).toEqual([]);
    expect(await run("specdir docs --inject R.md --check")).toMatchObject({ code: 0 });
  });

  test.each([
    ["--style documnet", 'did you mean "document"?'],
    ["style=html", "cannot be injected"],
    ["shop env", "write --style env"],
  ])("with %s is refused", async (words, says) => {
    const { run } = sandbox({ ...SHOP_FILES, "R.md": `\n${between(words)}` });
    expect(await run("specdir docs --inject R.md")).toMatchObject({ code: 2, stderr: expect.stringContaining(says) });
  });

  test("still means a spec whose name looks like an option", async () => {
    const { run, read } = sandbox({ "specs/style=env.spec": { a: { type: "str" } }, "R.md": between("style=env") });
    await run("specdir docs --inject R.md");
    expect(read("R.md")).toContain("| `a` ");
  });
});
