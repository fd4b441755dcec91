import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT, sandbox } from "../support/sandbox.js";

const ENTRIES = ["specdir", "specdir/docs", "specdir/json-schema", "specdir/parameters"];
const USE = `const config = {}; console.log(new SpecLoader("specs").compare("app", config), config.port);`;
const PROJECT = {
  "package.json": { private: true },
  "specs/app.spec": { port: { type: "port", default: 80 } },
  "app.yaml": "port: &a x\n",
  "main.mjs": `${ENTRIES.map((name) => `import "${name}";`).join("")} import { SpecLoader } from "specdir"; ${USE}`,
  "main.cjs": `${ENTRIES.map((name) => `require("${name}");`).join("")} require("specdir/spec.schema.json"); const { SpecLoader } = require("specdir"); ${USE}`,
  "typed.mts": `${ENTRIES.map((name, at) => `export * as entry${at} from "${name}";`).join("")}
    import { SpecLoader } from "specdir";
    export const ok: boolean = new SpecLoader("specs").compare("app", {});
    // @ts-expect-error There is no such member.
    new SpecLoader("specs").compere("app", {});`,
};

function shell(cwd, command) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

function succeed(cwd, command) {
  const { status, output } = shell(cwd, command);
  expect(status, `${command}\n${output}`).toBe(0);
  return output;
}

const SOURCES = {
  "npm pack": (folder) => succeed(ROOT, `npm pack --pack-destination "${folder}"`) && "./specdir-*.tgz",
  "a git URL": () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`,
};

test.each(Object.entries(SOURCES))("installed from %s, all of it works", { timeout: 600_000 }, (_, source) => {
  const { folder, read } = sandbox(PROJECT);
  succeed(folder, `npm install --no-audit --no-fund ${source(folder)}`);
  for (const file of ["main.mjs", "main.cjs"]) expect(succeed(folder, `node ${file}`)).toBe("true 80\n");
  const bin = (command) => join("node_modules", ".bin", command);
  expect(shell(folder, bin("specdir check app.yaml"))).toEqual({
    status: 1,
    output: expect.stringContaining("app.yaml:1:"),
  });
  succeed(folder, bin("validate-spec-file -s specs/app.spec"));
  expect(JSON.parse(succeed(folder, bin("get-spec-defaults -s specs/app.spec")))).toEqual({ port: 80 });
  succeed(folder, bin("generate-spec-docs -p specs -o options.md"));
  expect(read("options.md")).toContain("`port`");
  succeed(
    folder,
    `node "${join(ROOT, "node_modules/typescript/bin/tsc")}" --strict --noEmit --module nodenext typed.mts`,
  );
});

test("publint has no complaint", () => {
  expect(succeed(ROOT, "npx publint --strict")).toContain("All good");
});
