import { buildSync } from "esbuild";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { installed } from "../support/installed.js";

// One import of a module that knows the formats doubles the size.
test("all of specdir/core, minified for a browser, is at most 52 kB gzipped, and has no other package in it", () => {
  const { path } = installed({ "main.js": 'export * from "specdir/core";' });
  const options = { bundle: true, minify: true, format: "esm", platform: "browser", write: false, metafile: true };
  const { outputFiles, metafile } = buildSync({ entryPoints: [path("main.js")], ...options });
  expect(
    Object.keys(metafile.inputs).filter((file) => !/main\.js$|specdir\/dist\/esm\/[\w-]+\.js$/.test(file)),
  ).toEqual([]);
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(52_000);
});
