import { spawnSync } from "node:child_process";
import puppeteer from "puppeteer-core";

const find = (...names) =>
  spawnSync(names.map((name) => `command -v ${name}`).join(" || "), { encoding: "utf8", shell: true }).stdout.trim();

/** The path of Chromium, which is empty if there is none. */
export const findChromium = () => process.env.CHROMIUM_PATH ?? find("chromium");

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
      executablePath: findChromium(),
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
