import { execSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { renderDocs } from "../../src/docs.js";
import { SHOP } from "../generate/shop.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";

const executablePath = process.env.CHROMIUM_PATH ?? execSync("command -v chromium", { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
afterAll(() => browser.close());

/** Opens the reference of some specs. Whatever it asks for, runs or complains of goes into `events`. */
async function open(specs, options = {}) {
  const { path } = sandbox({ "a.html": renderDocs(quietLoader(specs), { style: "html" }) });
  const page = await browser.newPage({ offline: true, ...options });
  onTestFinished(() => page.close());
  const events = [];
  page.on("pageerror", (error) => events.push(error.message));
  page.on("console", (message) => events.push(message.text()));
  page.on("dialog", (dialog) => events.push("dialog") && dialog.dismiss());
  page.on("request", (request) => request.url().startsWith("file:") || events.push(request.url()));
  await page.goto(pathToFileURL(path("a.html")).href);
  return { page, events };
}

const shownKeys = (page) => page.locator("tbody tr:visible th").allTextContents();

test("the keyboard reaches the filter, which narrows the keys until Escape", async () => {
  const { page, events } = await open(SHOP);
  const all = await shownKeys(page);
  await page.keyboard.press("Tab");
  expect(await page.locator(":focus").textContent()).toBe("Skip to the keys");
  await page.keyboard.press("/");
  await page.keyboard.type("certificate pem");
  expect(await shownKeys(page)).toEqual(["tls.cert"]);
  expect(await page.getByRole("status").textContent()).toBe(`1 of ${all.length} keys match`);
  await page.keyboard.press("Escape");
  expect(await shownKeys(page)).toEqual(all);
  expect(events).toEqual([]);
});

test("every link inside the page has one target, and a key's link leads to its row", async () => {
  const { page } = await open(SHOP);
  const counts = await page.$$eval('a[href^="#"]', (links) =>
    links.map((link) => link.ownerDocument.querySelectorAll(`[id="${link.getAttribute("href").slice(1)}"]`).length),
  );
  expect(new Set(counts)).toEqual(new Set([1]));
  await page.getByRole("link", { name: "tls.cert" }).click();
  expect(await page.locator("tr:target th").textContent()).toBe("tls.cert");
});

test("the theme follows the system, and the button turns it", async () => {
  const ink = (page) => page.$eval("body", (body) => body.ownerDocument.defaultView.getComputedStyle(body).color);
  const [light, dark] = [await open(SHOP), await open(SHOP, { colorScheme: "dark" })];
  expect(await ink(light.page)).not.toBe(await ink(dark.page));
  await light.page.getByRole("button", { name: "Dark" }).click();
  expect(await ink(light.page)).toBe(await ink(dark.page));
});

test("on a phone nothing is wider than the screen", async () => {
  const { page } = await open(
    { ...SHOP, long: { ["k".repeat(200)]: { type: "str", default: "v".repeat(200) } } },
    { viewport: { width: 360, height: 700 } },
  );
  expect(await page.$eval("html", (html) => html.scrollWidth)).toBeLessThanOrEqual(360);
});

test("a user's text stays text", async () => {
  const text = '</script><img src=x onerror=alert(1)>"><svg onload=alert(1)>';
  const rule = {
    type: "str",
    default: text,
    comment: `${text} [a](javascript:alert(1)) ![b](https://a.example/b.png)`,
  };
  const { page, events } = await open({ a: { __spec__: { title: text }, [text]: rule } });
  expect(await page.locator('img, svg, a[href^="javascript"]').count()).toBe(0);
  expect(await page.locator("tbody td").last().textContent()).toContain(text);
  expect(events).toEqual([]);
});
