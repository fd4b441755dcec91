import { buildSync } from "esbuild";
import { execSync } from "node:child_process";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { installed } from "../support/installed.js";
import { serve } from "../support/serve.js";

const PROGRAM = `
  import { ConfigError, SpecLoader } from "specdir/core";
  const specs = new SpecLoader({
    app: {
      __spec__: { env_prefix: "APP_" },
      name: { type: "str", required: true, format: "^[a-z]+$" },
      timeout: { type: "duration", default: "30s", max: "5m" },
    },
  });
  const thrown = (action) => { try { action(); } catch (error) { return error; } };
  globalThis.outcome = {
    evalError: thrown(() => new Function(""))?.name,
    values: [...new Set(Array.from({ length: 2000 }, () => JSON.stringify(specs.validate("app", { name: "a" }).value)))],
    codes: specs.validate("app", { name: "A", timeout: "1h" }).issues.map(({ code }) => code),
    loaded: specs.load("app", { env: { APP_TIMEOUT: "1m" }, overrides: { name: "b" } }),
    isConfigError: thrown(() => specs.load("app", { env: {} })) instanceof ConfigError,
  };`;

test("specdir/core runs under a policy that forbids eval", async () => {
  const { path } = installed({ "main.js": PROGRAM });
  const { outputFiles } = buildSync({ entryPoints: [path("main.js")], bundle: true, minify: true, write: false });
  const address = await serve(({ url }, response) => {
    const isScript = url === "/main.js";
    response.setHeader("Content-Security-Policy", "default-src 'none'; script-src 'self'");
    response.setHeader("Content-Type", isScript ? "text/javascript" : "text/html");
    response.end(isScript ? outputFiles[0].text : '<script src="/main.js"></script>');
  });

  const executablePath = process.env.CHROMIUM_PATH ?? execSync("command -v chromium", { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(address);
  expect([errors, await page.evaluate("globalThis.outcome")]).toEqual([
    [],
    {
      evalError: "EvalError",
      values: ['{"name":"a","timeout":30000}'],
      codes: ["format", "range"],
      loaded: { name: "b", timeout: 60_000 },
      isConfigError: true,
    },
  ]);
});
