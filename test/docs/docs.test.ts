import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { renderDocs } from "../../src/docs.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";
import { SHOP, SHOP_FILES } from "../generate/shop.js";

const SPECS = {
  "specs/a.spec": { port: { type: "port", comment: "Where" } },
  "specs/b.spec": { host: { type: "str" } },
};
const [START, END] = ["<!-- specdir:start a -->", "<!-- specdir:end -->"];

describe("--inject", () => {
  test("changes only what stands between the markers, and keeps CRLF and a mark", async () => {
    const before = `\ufeff# Title  \r\n\r\n\`\`\`\r\n${START}\r\n\`\`\`\r\n\r\n${START}`;
    const after = `${END}\r\ntail without an ending`;
    const { run, read } = sandbox({ ...SPECS, "R.md": `${before}\r\nold\r\n${after}` });
    expect(await run("specdir docs --inject R.md --check")).toMatchObject({ code: 1 });
    expect(await run("specdir docs --inject R.md")).toMatchObject({ code: 0 });
    const page = read("R.md");
    expect([page.startsWith(before), page.endsWith(after), /[^\r]\n/.test(page)]).toEqual([true, true, false]);
    expect(page).toMatch(/`port`.*Where/);
    expect(page).not.toMatch(/old|host/);
    expect(await run("specdir docs --inject R.md --check")).toMatchObject({ code: 0 });
  });

  test("--check ignores padding", async () => {
    const { run, read, write } = sandbox({ ...SPECS, "R.md": `${START}\n${END}\n` });
    await run("specdir docs --inject R.md");
    write("R.md", read("R.md").replace(/ {2,}/g, " ").replace(/-{4,}/g, "---"));
    expect(await run("specdir docs --inject R.md --check")).toMatchObject({ code: 0 });
  });

  test.each([
    ["no marker", "text\n"],
    ["no end", `${START}\ntext\n`],
    ["no start", `text\n${END}\n`],
    ["two starts", `${START}\ntext\n${START}\n${END}\n`],
    ["its markers in a fence after a list", `- \`\`\`\n\`\`\`\n${START}\n${END}\n`],
    ["indented markers in a comment", `<!--\n    ${START}${END}\n`],
    ["an unknown spec", `<!-- specdir:start c -->\ntext\n${END}\n`],
  ])("a page with %s is left untouched, and so is the good one beside it", async (_, page) => {
    const good = `${START}\n${END}\n`;
    const { run, read } = sandbox({ ...SPECS, "good.md": good, "R.md": page });
    expect(await run("specdir docs --inject good.md R.md")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("R.md"),
    });
    expect([read("R.md"), read("good.md")]).toEqual([page, good]);
  });
});

test.each([{}, { flat: true }])("Prettier changes nothing in the tables with %j", async (options) => {
  const page = renderDocs(quietLoader(SHOP), options);
  expect(await format(page, { parser: "markdown" })).toBe(page);
});

describe("templates", () => {
  test("get the documented data, with the user's own keys", async () => {
    const template =
      '{% for key in specs.first.keys limit: 2 %}{{ key.path }}={{ key.default }},{{ key["x-owner"] }};{% endfor %}';
    const { run } = sandbox({ ...SHOP_FILES, "t.liquid": template });
    expect((await run("specdir docs shop --template t.liquid")).stdout).toContain("name=,;port=8080,platform;");
  });

  test.each(["{{ spces }}", "{{ title | nofilter }}", "{% iff x %}"])(
    "the typo %s is reported with its line",
    async (typo) => {
      const { run } = sandbox({ ...SPECS, "t.liquid": `one\ntwo\n${typo}\n` });
      expect(await run("specdir docs --template t.liquid")).toMatchObject({
        code: 2,
        stderr: expect.stringContaining("t.liquid:3"),
      });
    },
  );
});

test.each([
  [{ style: "tabel" }, /style must be/],
  [{ flatt: true }, /not an option/],
  [{ template: "t.liquid" }, /not its path/],
  [{ names: ["shpo"] }, /shop/],
])("renderDocs refuses %j", (options, says) => {
  expect(() => renderDocs(quietLoader(SHOP), options)).toThrow(says);
});

test("a comment keeps its Markdown, but no markup of its own runs", () => {
  const comment =
    "**Bold**, ~~gone~~, [ok](https://a.example), [bad](javascript:alert(1)), <script>x</script>, ![i](https://a.example/i.png)\n\n- item";
  const page = renderDocs(quietLoader({ a: { k: { type: "str", comment } } }), { style: "html" });
  expect(page).toMatch(/<strong>Bold<\/strong>.*href="https:\/\/a.example".*&lt;script&gt;/);
  expect(page).not.toMatch(/href="javascript|<script>x|<img/);
});

test("generate-spec-docs makes the folder of its output", async () => {
  const { run, read } = sandbox(SPECS);
  expect(await run("generate-spec-docs -p specs -o deep/er/a.md -v")).toMatchObject({ code: 0 });
  expect(read("deep/er/a.md")).toMatch(/`port`[^]*`host`/);
});
