// Runs the fenced blocks of a page in order. CONTRIBUTING.md says what each sort of block means.
import { transformSync } from "esbuild";
import { lexer } from "marked";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, posix } from "node:path";
import { expect } from "vitest";
import { ROOT, sandbox } from "./sandbox.js";

/** The fenced blocks of a page. */
export function blocksOf(page) {
  const below = (tokens) =>
    tokens.flatMap((token) => (token.type === "code" ? [token] : below(token.items ?? token.tokens ?? [])));
  return below(lexer(readFileSync(join(ROOT, page), "utf8"))).map(({ lang = "", text }) => {
    const [language, ...words] = lang.split(/\s+/);
    return { language, text, words, file: words.find((word) => word.startsWith("file="))?.slice(5) };
  });
}

/**
 * Runs the examples of a page in a folder that has the package and a copy of `examples`, after the command `first`.
 * `reword` brings the output that the page shows up to date. Gives the number that ran.
 */
export function runExamples(page, { examples = "examples", first = "", reword = (text) => text } = {}) {
  const { path, write } = sandbox({ "package.json": { type: "module" } });
  cpSync(join(ROOT, examples), path("examples"), { recursive: true });
  install(path("node_modules"));
  const env = {
    PATH: [path("node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter),
    HOME: path(),
    NO_COLOR: "1",
  };
  let folder = "";
  const run = (command) => {
    const script = `exec 2>&1; ${command}`;
    const { stdout, status } = spawnSync("bash", ["-c", script], {
      cwd: path(folder),
      env,
      encoding: "utf8",
      input: "",
    });
    return { output: stdout.replaceAll(path(), "/project"), status };
  };

  if (first) expect(run(first)).toMatchObject({ status: 0 });
  const blocks = blocksOf(page);
  let count = 0;
  blocks.forEach(({ language, text, file }, index) => {
    if (file !== undefined) write(join(folder, file), `${text}\n`);
    else if (language === "console") {
      for (const step of text.split(/^\$ /m).slice(1)) {
        const [, command, expected] = /^((?:.*\\\n)*.*)\n?([^]*)$/.exec(step);
        if (/^cd \S+$/.test(command)) folder = posix.join(folder, command.slice(3));
        else expectOutput(run(command).output, reword(expected), `${page}: ${command}`);
        count++;
      }
    } else if (language === "js" || language === "ts") {
      write(join(folder, `example-${index}.mjs`), transformSync(text, { loader: language }).code);
      const { output, status } = run(`node example-${index}.mjs`);
      expect(status, `${page}: ${text}\n${output}`).toBe(0);
      if (blocks[index + 1]?.words.includes("output")) expectOutput(output, blocks[index + 1].text, `${page}: ${text}`);
      count++;
    } else if (language !== "text" && !(language === "sh" && ["README.md", "CONTRIBUTING.md"].includes(page))) {
      expect.fail(`${page} has a ${language} block that nothing runs:\n${text}`);
    }
  });
  return count;
}

function install(modules) {
  mkdirSync(join(modules, ".bin"), { recursive: true });
  // The real one takes half a second, and asks a registry for its own updates.
  writeFileSync(join(modules, ".bin/npx"), '#!/bin/sh\nexec "$@"\n', { mode: 0o755 });
  symlinkSync(ROOT, join(modules, "specdir"));
  for (const name of readdirSync(join(ROOT, "bin")).filter((one) => one.endsWith(".js")))
    symlinkSync(join(ROOT, "bin", name), join(modules, ".bin", name.replace(/\.js$/, "")));
  for (const name of ["hono", "@hono", "typescript", "@types", "vite"])
    symlinkSync(join(ROOT, "node_modules", name), join(modules, name));
  symlinkSync(join(ROOT, "node_modules/typescript/bin/tsc"), join(modules, ".bin/tsc"));
  symlinkSync(join(ROOT, "node_modules/vite/bin/vite.js"), join(modules, ".bin/vite"));
}

/** A line `...` stands for any lines. */
function expectOutput(found, expected, label) {
  const tidy = (text) => `${text.replace(/[ \t]+$/gm, "").trim()}\n`;
  const parts = tidy(expected)
    .split(/^ *\.\.\.\n/m)
    .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  if (!new RegExp(`^${parts.join("(?:.*\\n)*?")}$`).test(tidy(found))) expect(tidy(found), label).toBe(tidy(expected));
}
