import axe from "axe-core";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { renderDocs } from "../../src/docs.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";
import { serve } from "../support/serve.js";

export { BROWSERS } from "./launch.js";

/** Opens the reference of some specs. Whatever it asks for, runs or complains of goes into `events`. */
export function openReference(browser, specs, options?) {
  return openPage(browser, renderDocs(quietLoader(specs), { style: "html" }), options);
}

const onDisk = (html) => pathToFileURL(sandbox({ "a.html": html }).path("a.html")).href;
export const onServer = (html) => serve((_, response) => response.setHeader("content-type", "text/html").end(html));

/** Opens a page of HTML, from a file unless `publish` puts it elsewhere. */
export async function openPage(browser, html, { width = 1300, prepare = (page) => page, publish = onDisk } = {}) {
  const url = await publish(html);
  const context = await browser.createBrowserContext();
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.setViewport({ width, height: 800 });
  await prepare(page);
  const events = [];
  page.on("pageerror", (error) => events.push(error.message));
  page.on("console", (message) => events.push(message.text()));
  page.on("dialog", (dialog) => events.push("dialog") && dialog.dismiss());
  page.on("request", (request) => /^(?:file|data):/.test(request.url()) || events.push(request.url()));
  await page.goto(url);
  return { page, events, url };
}

/** What axe finds wrong with a page as it is now. */
export async function violationsOf(page) {
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const { violations } = await globalThis.axe.run({ resultTypes: ["violations"] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  });
}

/** Searches for each query and follows its first result. Gives the status, that result, and the entry that it leads to. */
export function lookUpAll(page, queries) {
  return page.evaluate(async (all) => {
    const input = document.querySelector("input");
    const answers = [];
    for (const query of all) {
      input.value = query;
      input.dispatchEvent(new Event("input"));
      const status = document.querySelector("[role=status]").textContent;
      const link = document.querySelector(".results a");
      const results = [...document.querySelectorAll(".results a > code")].map((code) => code.textContent);
      if (!link || status.startsWith("No key")) {
        answers.push({ status, results });
        continue;
      }
      if (link.href !== location.href)
        await new Promise((resolve) => {
          addEventListener("hashchange", resolve, { once: true });
          link.click();
        });
      const article = document.querySelector("article:target, section:target > article");
      const fact = (name) =>
        [...article.querySelectorAll("dt")].find((dt) => dt.textContent === name)?.nextElementSibling;
      answers.push({
        status,
        results,
        summary: link.querySelector(":scope > span").textContent,
        address: location.hash,
        heading: article.querySelector(".key").textContent,
        type: fact("Type").textContent,
        hasLinkedType: fact("Type").querySelector("a") !== null,
        default: fact("Default")?.textContent,
        text: article.querySelector(".text").textContent,
        snippet: article.querySelector(":scope > pre").textContent,
      });
    }
    return answers;
  }, queries);
}
