import axe from "axe-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { SHOP } from "../generate/shop.js";
import { PIPELINE } from "../docs/pipeline.js";
import { BROWSERS, openReference } from "./browsers.js";

/** Types a query, and gives the paths of each result. */
async function search(page, query) {
  await page.click("input", { count: 3 });
  await page.keyboard.type(query);
  return page.$$eval(".results a", (links) =>
    links.map((link) => [...link.querySelectorAll("code")].map((code) => code.textContent)),
  );
}

/** The heading that stands first in the window, clear of the search bar. */
function topHeading(page) {
  return page.evaluate(() => {
    const bar = document.querySelector("header").getBoundingClientRect();
    const edge = bar.right < innerWidth / 2 ? 0 : Math.max(bar.bottom, 0);
    return [...document.querySelectorAll("h2, .key")].find((one) => one.getBoundingClientRect().top >= edge)
      ?.textContent;
  });
}

const isAt = (page, heading) => expect.poll(() => topHeading(page), { timeout: 10_000 }).toBe(heading);
const shown = (page, selector) =>
  page.$$eval(selector, (all) => all.filter((one) => one.checkVisibility()).map((one) => one.textContent));
const inDark = (page) => page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
const ink = (page) => page.$eval("body", (body) => getComputedStyle(body).color);

describe.each(Object.keys(BROWSERS))("in %s", (name) => {
  let browser;
  beforeAll(async () => void (browser = await BROWSERS[name]()));
  afterAll(() => browser?.close());
  const open = (specs, options?) => openReference(browser, specs, options);

  test("the search finds a key by its path, however that is typed", async () => {
    const { page, events } = await open(PIPELINE);
    for (const [query, path] of [
      ["coverage.status.project.default.target", "coverage.status.project.default.target"],
      ["coverage.status.project.mine.target", "coverage.status.project.<name>.target"],
      ["status.patch.tar", "coverage.status.patch.target"],
      ["pre-push.commands.lint.then[0].run", "pre-push.commands.<name>.then[].run"],
      ["pre-push.commands.a.then[0].then[1].then[2].glob", "pre-commit.commands.<name>.then[].glob"],
      ["commands.run", "pre-commit.commands.<name>.run"],
      ["LOG level", "log.level"],
      ["narrows paths", "pre-commit.commands.<name>.glob"],
    ])
      expect((await search(page, query))[0]?.[0], query).toBe(path);
    expect(await search(page, "coverage.status.run")).toEqual([]);
    expect(await shown(page, "[role=status]")).toEqual(["No keys match"]);
    expect(events).toEqual([]);
  });

  test("a result has the key's full paths, and keys of that name come first", async () => {
    const { page } = await open(PIPELINE);
    const starts = ["project.default", "project.<name>", "patch"];
    expect(await search(page, "if_not_found")).toEqual([
      starts.map((start) => `coverage.status.${start}.if_not_found`),
    ]);
    // The title of the page has the word too.
    expect(await search(page, "files")).toEqual([["pre-commit.files", "pre-push.files"], ["log.profiles"]]);
  });

  test.each([1300, 390])("at %i px, a search hides no key and loses no place", async (width) => {
    const { page, url } = await open(PIPELINE, { width });
    await search(page, "commands");
    await page.keyboard.press("Enter");
    await isAt(page, "pre-commit.commands");
    await page.click("article:target dd a");
    await isAt(page, "pre-commit.commands.<name>");
    expect(await shown(page, "section:target article")).toHaveLength(4);
    await page.evaluate(() => history.back());
    await isAt(page, "pre-commit.commands");

    await search(page, "log");
    await isAt(page, "pre-commit.commands");
    await page.evaluate((address) => location.assign(address), `${url}#message.suffix`);
    await page.keyboard.press("Escape");
    await isAt(page, "message.suffix");
    expect(await page.$eval("input", (input) => input.value)).toBe("");
    await page.reload();
    await isAt(page, "message.suffix");
  });

  test("the keyboard reaches the search, its results and the contents", async () => {
    const { page } = await open(SHOP);
    await page.keyboard.press("Tab");
    expect(await shown(page, ":focus")).toEqual(["Skip to the keys"]);
    await page.keyboard.press("/");
    await page.keyboard.type("timeout");
    for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
    await isAt(page, "replicas[].timeout");
    await page.keyboard.press("Escape");
    expect(await shown(page, ".contents [aria-current]")).toEqual(["timeout"]);
    await page.focus('summary[aria-label="Keys of tls"]');
    for (const key of ["Enter", "Tab", "Enter"]) await page.keyboard.press(key);
    await isAt(page, "tls.cert");
  });

  test("on a phone the contents open over the page, and close when a key is chosen", async () => {
    const { page } = await open(SHOP, { width: 390 });
    expect(await shown(page, "nav")).toEqual([]);
    await page.click(".menu");
    await page.click('.contents a[href="#quotas"]');
    await isAt(page, "quotas");
    expect(await shown(page, "nav")).toEqual([]);
  });

  test("a link by the name of a spec leads to its key", async () => {
    const { page, url } = await open(PIPELINE);
    await page.evaluate((address) => location.assign(address), `${url}#pipelinecommand.glob`);
    await isAt(page, "pre-commit.commands.<name>.glob");
  });

  test("the choice of a theme outlasts a reload", async () => {
    const { page } = await open(SHOP);
    const light = await ink(page);
    await page.click(".theme");
    const dark = await ink(page);
    await page.reload();
    expect([dark === light, await ink(page), await page.$eval(".theme", (button) => button.ariaPressed)]).toEqual([
      false,
      dark,
      "true",
    ]);
  });

  test.each([390, 768, 1300])("at %i px names are whole, and descriptions have room", async (width) => {
    const { page } = await open(PIPELINE, { width });
    const broken = await page.$$eval(
      ".key code > span",
      (parts) =>
        parts.filter((part) => part.getBoundingClientRect().height > 2 * parseFloat(getComputedStyle(part).fontSize))
          .length,
    );
    expect(broken).toBe(0);
    const room = await page.$eval(".text", (text) => text.clientWidth / document.querySelector("article").clientWidth);
    expect(room).toBeGreaterThan(0.6);
  });

  test("on a phone nothing is wider than the screen", async () => {
    const { page } = await open(
      { ...SHOP, long: { ["k".repeat(200)]: { type: "str", default: "v".repeat(200) } } },
      { width: 360 },
    );
    expect(await page.$eval("html", (html) => html.scrollWidth)).toBeLessThanOrEqual(360);
  });

  test.each([
    [1300, "light"],
    [390, "dark"],
  ])("axe finds nothing at %i px in the %s theme, with the contents and with results", async (width, theme) => {
    const specs = {
      ...PIPELINE,
      ...SHOP,
      topics: { a: { type: "str", group: "First" }, b: { type: "int", group: "Second" } },
    };
    const { page } = await open(specs, { width });
    if (theme === "dark") await page.click(".theme");
    await page.evaluate(axe.source);
    const violations = () =>
      page.evaluate(async () =>
        (await globalThis.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      );
    await search(page, "zone");
    await page.keyboard.press("Enter");
    await page.click("input");
    expect(await violations()).toEqual([]);
    await page.keyboard.press("Escape");
    if (width < 900) await page.click(".menu");
    expect(await violations()).toEqual([]);
  });

  test("a user's text stays text, in the results too", async () => {
    const text = '</script><img src=x onerror=alert(1)>"><svg onload=alert(1)>';
    const comment = `${text} [a](javascript:alert(1)) ![b](https://a.example/b.png)\n\n<div onclick=x>\n\n\`\`\`"><img>\n</pre><img>\n\`\`\``;
    const rule = { type: "dict", default: { [text]: text }, group: text, comment, spec_chain: "b" };
    const { page, events } = await open({
      a: { __spec__: { title: text }, [text]: rule },
      b: { [text]: { type: "str", values: [text] } },
    });
    expect(await search(page, "onerror")).toHaveLength(2);
    expect(await page.$$('img, svg, [onclick], a[href^="javascript"]')).toEqual([]);
    expect((await shown(page, ".comment"))[0]).toContain(text);
    expect(events).toEqual([]);
  });

  // Puppeteer cannot ask these of Firefox.
  test.runIf(name === "Chromium")(
    "without JavaScript the contents lead to a key, and no dead control shows",
    async () => {
      const { page } = await open(PIPELINE, { width: 390, prepare: (page) => page.setJavaScriptEnabled(false) });
      expect(await shown(page, "input, button")).toEqual([]);
      await page.focus('summary[aria-label="Keys of log"]');
      for (const key of ["Enter", "Tab", "Enter"]) await page.keyboard.press(key);
      await isAt(page, "log.level");
    },
  );

  test.runIf(name === "Chromium")(
    "the theme follows the system, but print is light, unfolded and without controls",
    async () => {
      const { page } = await open(PIPELINE);
      const light = await ink(page);
      await inDark(page);
      expect(await ink(page)).not.toBe(light);
      expect(await shown(page, "main details code")).toEqual([]);
      await page.click(".theme", { count: 2 });
      await page.emulateMediaType("print");
      expect(await shown(page, "main details code")).toContain('"Zone/City_39"');
      expect([await ink(page), await shown(page, "nav, input")]).toEqual([light, []]);
    },
  );
});
