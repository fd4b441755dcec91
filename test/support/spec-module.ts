import { mkdirSync, symlinkSync } from "node:fs";
import { ROOT } from "./sandbox.js";

/** A module of specs in TypeScript, with an import and a type of its own. */
export const MODULE = {
  "src/levels.ts": 'export const LEVELS: string[] = ["debug", "info"];',
  "src/config.ts": `import { defineSpec, type Infer } from "specdir";
    import { LEVELS } from "./levels.js";
    export const app = defineSpec(
      {
        __spec__: { layers: [".env?"] },
        port: { type: "port", default: 8080, env: "PORT", comment: "Where it listens" },
        level: { values: LEVELS, default: "info", env: "LOG_LEVEL" },
        ticket: { type: "ticket", env: "TICKET" },
      },
      { types: { ticket: (value: unknown) => /^T-/.test(String(value)) } },
    );
    export type Config = Infer<typeof app>;
    export const other = 1;`,
};

/** Lets the modules of a sandbox import the built package. */
export function linkPackage(box) {
  mkdirSync(box.path("node_modules"));
  symlinkSync(ROOT, box.path("node_modules/specdir"));
  return box;
}
