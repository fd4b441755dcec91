import { buildSync } from "esbuild";
import { gzipSync } from "node:zlib";
import { benchPath } from "../harness/install.js";

export default {
  title: "Size in a browser",
  order: 35,
  method: `All that \`specdir/core\` exports, bundled and minified by esbuild.`,
  *run() {
    const stdin = { contents: 'export * from "specdir/core";', resolveDir: benchPath(".") };
    const [{ contents }] = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
    yield { work: "`specdir/core`, minified", results: [{ name: "specdir", size: contents.length }] };
    yield {
      work: "`specdir/core`, minified and gzipped",
      results: [{ name: "specdir", size: gzipSync(contents).length }],
    };
  },
};
