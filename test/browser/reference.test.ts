import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { SHOP } from "../generate/shop.js";
import { PIPELINE } from "../docs/pipeline.js";
import { docsOf } from "../docs/read.js";
import { BROWSERS, lookUpAll, onServer, openPage, openReference, violationsOf } from "./browsers.js";

/** Types a query, and gives the path of each result. */
async function search(page, query) {
  await page.click("input", { count: 3 });
  await page.keyboard.type(query);
  return page.$$eval(".results a > code", (paths) => paths.map((code) => code.textContent));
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

const PATIENT = { timeout: 10_000 };
const isAt = (page, heading) => expect.poll(() => topHeading(page), PATIENT).toBe(heading);
const shown = (page, selector) =>
  page.$$eval(selector, (all) => all.filter((one) => one.checkVisibility()).map((one) => one.textContent));
const inDark = (page) => page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
const ink = (page) => page.$eval("body", (body) => getComputedStyle(body).color);

describe.each(Object.keys(BROWSERS))("in %s", (name) => {
  let browser;
  beforeAll(async () => void (browser = await BROWSERS[name]()));
  afterAll(() => browser?.close());
  const open = (specs, options?) => openReference(browser, specs, options);

  test("a shared block is shown under the path that the reader came by, in its link too", async () => {
    const { page, events } = await open(PIPELINE);
    await search(page, "pre-push.commands.lint.then[0].run");
    await page.keyboard.press("Enter");
    await isAt(page, "Schema for pipeline files › pre-push › commands › lint › then › [0]");
    const snippet = 'pre-push:\n  commands:\n    lint:\n      then:\n        - run: "..."';
    expect(page.url()).toMatch(/#\/pre-push\.commands\.lint\.then\[0\]\.run$/);
    await page.reload();
    await expect.poll(() => shown(page, ":target > article > pre")).toEqual([snippet]);

    await page.click('.at-path h2 a[href="#/pre-push"]');
    await expect.poll(() => shown(page, ":target .key")).toEqual(["pre-push", "pre-push.files", "pre-push.commands"]);
    await page.evaluate(() => history.back());
    await expect.poll(() => shown(page, ":target > article > pre")).toEqual([snippet]);
    expect(await page.$eval('[id="coverage.status.patch"] dd a', (link) => link.hash)).toBe("#/coverage.status.patch");
    expect(events).toEqual([]);
  });

  test("an address that is a path leads to its key, and one that is none to the nearest", async () => {
    const { page, url } = await open({ ...PIPELINE, other: { "a b/é%": { type: "dict", items: { type: "int" } } } });
    const [odd] = await lookUpAll(page, ['["a b/é%"]["#x?"]']);
    await page.reload();
    await expect.poll(() => shown(page, ":target .key")).toEqual([odd.heading]);
    expect(odd.heading).toBe('["a b/é%"].#x?');
    await page.evaluate((address) => location.assign(address), `${url}#pre-push.files`);
    await expect.poll(() => shown(page, ":target .key")).toEqual(["pre-push.files"]);
    await page.evaluate((address) => location.assign(address), `${url}#/pre-push.filez`);
    await expect.poll(() => shown(page, "[role=status]")).toEqual(["No key matches pre-push.filez. The nearest:"]);
  });

  test.each([
    [{ files: "app.toml" }, "[pools.eu]\nsize = 5"],
    [{ files: "app.json" }, '{\n  "pools": {\n    "eu": {\n      "size": 5\n    }\n  }\n}'],
    [{ files: "app.ini" }, '[pools]\neu = {"size":5}'],
  ])("a snippet is in the format of %j, with the default at its path", async (__spec__, snippet) => {
    const pools = { type: "dict", default: { eu: { size: 5 } }, items: { keys: { size: { default: 1 } } } };
    const { page } = await open({ app: { __spec__, pools } });
    const [eu, us] = await lookUpAll(page, ["pools.eu.size", "pools.us.size"]);
    expect([eu.default, us.default]).toEqual(["5", "1"]);
    expect(eu.snippet).toContain(snippet);
  });

  test("a stored copy of the last release's HTML template still searches", async () => {
    const template = readFileSync(new URL("../fixtures/released-docs/reference.liquid", import.meta.url), "utf8");
    const { page, events } = await openPage(browser, docsOf(PIPELINE, { template }));
    expect(await lookUpAll(page, ["pre-push.files"])).toMatchObject([{ heading: "pre-push.files", type: "str" }]);
    expect(events).toEqual([]);
  });

  test.each([1300, 390])("at %i px, a search hides no key and loses no place", async (width) => {
    const { page, url } = await open(PIPELINE, { width });
    await search(page, "commands");
    await page.keyboard.press("Enter");
    await isAt(page, "pre-commit.commands");
    await page.click("article:target dd a");
    await isAt(page, "Schema for pipeline files › pre-commit");
    expect(await shown(page, "section:target article")).toHaveLength(6);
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
    // The browser scrolls at once, and tells the page of the new address later.
    await expect.poll(() => shown(page, ".contents [aria-current]"), PATIENT).toEqual(["timeout"]);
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

  test("the choice of a theme outlasts a reload", async () => {
    // Chromium now and then gives a reloaded `file:` page an empty storage.
    const { page } = await open(SHOP, { publish: onServer });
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

  test("on a phone a snippet keeps its lines, and scrolls", async () => {
    const { page } = await open(PIPELINE, { width: 320 });
    await lookUpAll(page, ["coverage.status.patch.flag_coverage_not_uploaded_behavior"]);
    const [lines, scrolls] = await page.$eval(":target pre", (pre) => [
      Math.round(pre.firstElementChild.getBoundingClientRect().height / parseFloat(getComputedStyle(pre).lineHeight)),
      pre.scrollWidth > pre.clientWidth,
    ]);
    expect([lines, scrolls]).toEqual([4, true]);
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
  ])(
    "axe finds nothing at %i px in the %s theme, with the contents, results and a typed path",
    async (width, theme) => {
      const specs = {
        ...PIPELINE,
        ...SHOP,
        topics: { a: { type: "str", group: "First" }, b: { type: "int", group: "Second" } },
      };
      const { page } = await open(specs, { width });
      if (theme === "dark") await page.click(".theme");
      await search(page, "pre-push.commands");
      await page.keyboard.press("Enter");
      await page.click("input");
      expect(await violationsOf(page)).toEqual([]);
      await page.keyboard.press("Escape");
      if (width < 900) await page.click(".menu");
      expect(await violationsOf(page)).toEqual([]);
    },
  );

  test("a user's text stays text, in the results too", async () => {
    const text = '</script><img src=x onerror=alert(1)>"><svg onload=alert(1)>`${alert(1)}<!--';
    const comment = `${text} [a](javascript:alert(1)) ![b](https://a.example/b.png)\n\n<div onclick=x>\n\n\`\`\`"><img>\n</pre><img>\n\`\`\``;
    const rule = { type: "dict", default: { [text]: text }, group: text, comment, spec_chain: "b" };
    const { page, events } = await open({
      a: { __spec__: { title: text }, [text]: rule },
      b: { [text]: { type: "str", values: [text] } },
    });
    expect(await search(page, "onerror")).toHaveLength(2);
    const [inner] = await lookUpAll(page, [`[${JSON.stringify(text)}]`.repeat(2)]);
    await page.evaluate((path) => location.assign(`#/${encodeURIComponent(path)}`), text);
    await page.waitForSelector(".at-path");
    expect(inner.default).toBe(JSON.stringify(text));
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
