import { defineConfig } from "vitest/config";

// These need more than Node and the checkout (a browser, a registry, the recorded answers), or more time.
const separate = ["browser", "editors", "helm", "package", "conformance", "fuzz"];

const project = (name, include, exclude = []) => ({ extends: true, test: { name, include, exclude } });

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    isolate: false,
    coverage: { include: ["src/**/*.ts"], reporter: ["text"], thresholds: { lines: 95 } },
    projects: [
      project(
        "unit",
        ["test/**/*.test.ts"],
        separate.map((name) => `test/${name}/**`),
      ),
      ...separate.map((name) => project(name, [`test/${name}/**/*.test.ts`])),
    ],
  },
});
