import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BROWSERS, findChromium } from "../../test/browser/launch.js";
import { agree } from "../harness/agree.js";
import { benchPath } from "../harness/install.js";
import { median } from "../harness/median.js";

const RENOVATE = benchPath("../../shared/real/schemastore/schemas/renovate-42.json");
const SMALL = benchPath("../examples/service/specs");

/** Runs in the page. Gives the seconds from the request for the page to the first frame with a result. */
async function searchOnce(query) {
  const input = globalThis.document.querySelector("input");
  input.value = query;
  input.dispatchEvent(new Event("input"));
  await new Promise((resolve) => globalThis.requestAnimationFrame(() => setTimeout(resolve)));
  return {
    seconds: performance.now() / 1000,
    verdict: globalThis.document.querySelector(".results code")?.textContent,
  };
}

export default {
  title: "The HTML reference",
  order: 70,
  method: `Headless Chromium opens the page from disk, and a path is put into the search as soon as it has loaded. The time
    is by the clock, to the first frame with that key as the result.`,
  async *run({ quick, scratch }) {
    if (!existsSync(RENOVATE) || !findChromium()) return console.log("  skipped: it needs Chromium and ../shared");
    const pages = [
      { work: "Renovate's reference, to the first search", source: ["--schema", RENOVATE], query: "terraform.enabled" },
      { work: "A small service's, to the first search", source: ["--specs", SMALL], query: "database.timeout" },
    ];
    const browser = await BROWSERS.Chromium();
    try {
      for (const { work, source, query } of pages) {
        const file = join(scratch, "reference.html");
        execFileSync(process.execPath, [benchPath("../bin/specdir.js"), "docs", ...source, "-o", file]);
        const runs = [];
        for (let round = 0; round < (quick ? 1 : 5); round++) {
          const page = await browser.newPage();
          await page.goto(pathToFileURL(file).href);
          runs.push({ name: "specdir", ...(await page.evaluate(searchOnce, query)) });
          await page.close();
        }
        agree(runs, query);
        yield { work, results: [{ name: "specdir", seconds: median(runs.map(({ seconds }) => seconds)) }] };
      }
    } finally {
      await browser.close();
    }
  },
};
