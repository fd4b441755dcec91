import { expect, test } from "vitest";
import { renderDocs } from "../../src/docs.js";
import { quietLoader } from "../support/loader.js";
import { SHOP } from "./shop.js";

test.each([
  ["table.md", {}],
  ["flat.md", { flat: true }],
  ["list.txt", { style: "list" }],
])("%s", async (file, options) => {
  const page = renderDocs(quietLoader(SHOP), options);
  expect(page).not.toContain("hunter2");
  await expect(page).toMatchFileSnapshot(`../golden/docs/${file}`);
});
