import { execSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { onTestFinished } from "vitest";
import { renderDocs } from "../../src/docs.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";

const find = (...names) =>
  execSync(names.map((name) => `command -v ${name}`).join(" || "), { encoding: "utf8" }).trim();

// Beside what Puppeteer turns off itself: no telemetry, no updates, and no lists fetched in the background.
const QUIET_CHROMIUM = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const QUIET_FIREFOX = {
  "app.normandy.enabled": false,
  "app.shield.optoutstudies.enabled": false,
  "app.update.auto": false,
  "browser.newtabpage.activity-stream.telemetry": false,
  "browser.region.network.url": "",
  "browser.topsites.contile.enabled": false,
  "dom.push.connection.enabled": false,
  "extensions.blocklist.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "datareporting.usage.uploadEnabled": false,
  "telemetry.fog.test.localhost_port": -1,
  "toolkit.telemetry.enabled": false,
  "toolkit.telemetry.server": "",
  "toolkit.telemetry.unified": false,
};

/** Starts the browsers that are installed on the machine. Puppeteer drives them, since Playwright needs its own Firefox. */
export const BROWSERS = {
  Chromium: () =>
    puppeteer.launch({
      executablePath: process.env.CHROMIUM_PATH ?? find("chromium"),
      // Chromium does not start as root with its sandbox.
      args: [...QUIET_CHROMIUM, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
    }),
  Firefox: () =>
    puppeteer.launch({
      browser: "firefox",
      executablePath: process.env.FIREFOX_PATH ?? find("firefox-esr", "firefox"),
      extraPrefsFirefox: QUIET_FIREFOX,
      // Without it, a release of Firefox ignores `services.settings.server`.
      env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
      timeout: 120_000,
    }),
};

/** Opens the reference of some specs. Whatever it asks for, runs or complains of goes into `events`. */
export async function openReference(browser, specs, { width = 1300, prepare = (page) => page } = {}) {
  const { path } = sandbox({ "a.html": renderDocs(quietLoader(specs), { style: "html" }) });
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
  const url = pathToFileURL(path("a.html")).href;
  await page.goto(url);
  return { page, events, url };
}
