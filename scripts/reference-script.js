import { build } from "esbuild";

/** The readers of the formats. The page only writes snippets, but the one list of formats names both. */
const READERS = /(?:-reader|\/read-json)\.js$/;

const withoutReaders = {
  name: "without readers",
  setup(bundler) {
    bundler.onResolve({ filter: READERS }, ({ path }) => ({ path, namespace: "reader" }));
    bundler.onLoad({ filter: /./, namespace: "reader" }, () => ({ contents: "module.exports = {};" }));
  },
};

/** The code with which `explain` finds a path and writes its snippet, as a script for the HTML reference. */
export async function referenceScript() {
  const { outputFiles } = await build({
    entryPoints: ["src/docs/graph/reference-page.ts"],
    banner: { js: "// Generated from src/docs/graph by `npm run generate`.\n/* eslint-disable */" },
    globalName: "keyGraph",
    plugins: [withoutReaders],
    bundle: true,
    minify: true,
    lineLimit: 120,
    target: "es2023",
    write: false,
  });
  return outputFiles[0].text;
}
