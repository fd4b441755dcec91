import { expect, test } from "vitest";
import { runProgram } from "../support/program.js";
import { sandbox } from "../support/sandbox.js";
import { SHOP_FILES } from "./shop.js";

const SAMPLE = "name: a\nÍ: 1.5\nservers:\n  - { host: a, port: 1 }\n  - { host: b, note: null }\n";

const GENERATORS = [
  ["docs/table.md", "docs"],
  ["docs/flat.md", "docs --flat"],
  ["docs/document.md", "docs --style document"],
  ["docs/env.md", "docs --style env"],
  ["docs/list.txt", "docs --style list"],
  ["docs/page.html.txt", "docs --style html"],
  ["types.txt", "types"],
  ["types-embedded.txt", "types --embed"],
  ["schema.txt", "export shop"],
  ["inferred.txt", "infer sample.yaml"],
  ...["json", "jsonc", "yaml", "toml", "env"].map((format) => [`example/${format}.txt`, `example shop --to ${format}`]),
];

test.each(GENERATORS)("%s has the same bytes in every locale, and no secret", async (file, command) => {
  const { run, folder } = sandbox({ ...SHOP_FILES, "sample.yaml": SAMPLE });
  const { code, stdout, stderr } = await run(`specdir ${command}`);
  expect(code, stderr).toBe(0);
  expect(stdout + stderr).not.toContain("hunter2");
  // The page's script is a copy of files in templates/, one of which is generated.
  const own = stdout.replace(/^\/\/ Generated from[^]*(?=<\/script>)/m, "");
  await expect(own).toMatchFileSnapshot(`../golden/${file}`);
  const env = { LC_ALL: "tr_TR.UTF-8", TZ: "Pacific/Apia" };
  expect(runProgram(folder, command, { env }).stdout).toBe(stdout);
});

test.each(["docs", "types", "example shop", "export shop", "infer sample.yaml"])(
  "%s --check sees a stale file",
  async (command) => {
    const { run, read, write } = sandbox({ ...SHOP_FILES, "sample.yaml": SAMPLE });
    const codeOf = async (flags) => (await run(`specdir ${command} -o out/a.txt${flags}`)).code;
    expect([await codeOf(" --check"), await codeOf(""), await codeOf(" --check")]).toEqual([1, 0, 0]);
    write("out/a.txt", read("out/a.txt").replace("name", "nome"));
    expect(await codeOf(" --check")).toBe(1);
    expect(read("out/a.txt")).toContain("nome");
  },
);
