import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, sandbox } from "../support/sandbox.js";

test("Neovim, set up as the guide says, shows a diagnostic, applies a fix, hovers and completes", () => {
  const [, configuration] = /```lua.*\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"));
  const box = sandbox({
    "init.lua": configuration,
    "specs/app.spec": {
      __spec__: { files: ["app.*", ".env*"] },
      name: { type: "str", required: true, min: 1 },
      port: { type: "port", comment: "Port to listen on" },
      level: { type: "str" },
    },
    "app.yaml": 'name: 😀\r\nport: "80" # 😀\r\n',
    ...{ "app.json": "{}", "app.toml": "", "app.ini": "", ".env": "", ".env.local": "" },
  });
  mkdirSync(box.path("bin"));
  symlinkSync(join(ROOT, "bin/specdir.js"), box.path("bin/specdir"));
  const homes = ["CONFIG", "DATA", "STATE", "CACHE"].map((name) => [`XDG_${name}_HOME`, box.path(".home")]);
  const { status, stdout, stderr, error } = spawnSync(
    process.env.NVIM_PATH ?? "nvim",
    ["--headless", "-n", "-u", "init.lua", "-l", join(ROOT, "test/editors/neovim.lua")],
    {
      cwd: box.folder,
      encoding: "utf8",
      env: { ...process.env, ...Object.fromEntries(homes), PATH: box.path("bin") + delimiter + process.env.PATH },
    },
  );
  expect(status, error?.message ?? stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    diagnostic: { code: "type", text: '"80"' },
    fixed: "port: 80 # 😀",
    hover: expect.stringContaining("Port to listen on"),
    completions: ["level"],
    attached: ["app.json", "app.toml", "app.ini", ".env", ".env.local", "specs/app.spec"],
  });
});
