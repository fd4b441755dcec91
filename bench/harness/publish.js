import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { benchPath } from "./install.js";
import { headlines, resultsSection } from "./sections.js";

const BETWEEN_MARKERS = /(?<=<!-- bench:start -->)[^]*?(?=<!-- bench:end -->)/;

/** Records the suites that were run in `results.json`, and rewrites the pages from all that it holds. */
export async function publish(suites, measured) {
  const all = { ...JSON.parse(read("results.json") ?? "{}"), ...measured };
  const recorded = suites.filter(({ name }) => all[name]).map((suite) => ({ ...suite, ...all[suite.name] }));
  const rounded = (_, value) => (typeof value === "number" ? Number(value.toPrecision(4)) : value);
  const kept = Object.fromEntries(recorded.map(({ name }) => [name, all[name]]));
  await write("results.json", JSON.stringify(kept, rounded));
  await inject("../docs/performance.md", resultsSection(recorded));
  await inject("../README.md", headlines(recorded));
}

async function inject(path, section) {
  const page = read(path) ?? "";
  if (BETWEEN_MARKERS.test(page))
    await write(
      path,
      page.replace(BETWEEN_MARKERS, () => `\n\n${section}\n\n`),
    );
}

function read(path) {
  return existsSync(benchPath(path)) ? readFileSync(benchPath(path), "utf8") : undefined;
}

async function write(path, text) {
  const { format, resolveConfig } = await import("prettier");
  const filepath = benchPath(path);
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
  console.log(`wrote ${filepath}`);
}
