import fc from "fast-check";
import { existsSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/commands.js";
import { REPORTER_FLAG } from "../../src/cli/report/create-reporter.js";
import { STYLES } from "../../src/docs/render-template.js";
import { quietLoader } from "../support/loader.js";
import { dict, int, project, str } from "./project.js";

// Any eight characters of the marker count, so that its head or tail alone is found too.
const MARKER = "Zq7wK3vXp9Lm2RtB5nYc8HdF";
const [HEAD, TAIL] = [MARKER.slice(0, 12), MARKER.slice(12)];
const leaks = (text) =>
  [...MARKER.slice(7)].some((_, at) => text.toLowerCase().includes(MARKER.slice(at, at + 8).toLowerCase()));

const RULES = [
  str,
  { ...str, min_length: 99 },
  { ...str, format: "^x" },
  { ...str, values: [`${MARKER}x`, "other"] },
  { ...str, default: MARKER, example: MARKER },
  { ...str, deprecated: true },
  { ...str, json_schema: { maxLength: 2 } },
  { type: ["int", "duration"] },
  { type: "url" },
  { type: "file:exist" },
  { type: "list", items: int, unique: true },
  { type: "dict", items: int, key_format: "^k" },
  { any_of: [int, { type: "email" }] },
];

/** For each format: a line, and a file of lines that has one block. */
const FORMATS = {
  json: {
    line: (key, text) => `"${key}": "${text}"`,
    file: (lines, glue) => `{"db": {\n${lines.join(`,${glue}`)}\n}}\n`,
  },
  yaml: {
    line: (key, text) => `${key}: ${text}`,
    file: (lines, glue) => (glue === " " ? `db: {${lines.join(", ")}}\n` : `db:\n  ${lines.join("\n  ")}\n`),
  },
  toml: {
    line: (key, text) => `${key} = "${text}"`,
    file: (lines, glue) => (glue === " " ? `db = {${lines.join(", ")}}\n` : `[db]\n${lines.join("\n")}\n`),
  },
  ini: { line: (key, text) => `${key} = ${text}`, file: (lines, glue) => `[db]\n${lines.join(glue)}\n` },
  env: {
    line: (key, text) => `APP_DB__${key === MARKER ? key : key.toUpperCase()}=${text}`,
    file: (lines, glue) => `${lines.join(glue)}\n`,
  },
};

/** What people do to a secret: each gives the lines of a file, and perhaps other sources. */
const MISHAPS = {
  none: (line) => ({ lines: [line("token", MARKER)] }),
  misspelt: (line) => ({ lines: [line("tokne", MARKER)] }),
  renamed: (line) => ({ lines: [line("pass", MARKER)] }),
  twice: (line) => ({ lines: [line("token", MARKER), line("token", "other")] }),
  copied: (line) => ({ lines: [line("token", MARKER), line("port", MARKER)] }),
  copiedToText: (line) => ({ lines: [line("token", MARKER), line("note", MARKER)] }),
  asKey: (line) => ({ lines: [line("token", MARKER), line(MARKER, "1")] }),
  wrapped: (line) => ({ lines: [line("token", `${HEAD}\n${TAIL}=`)] }),
  wrappedAndIndented: (line) => ({ lines: [line("token", `${HEAD}\n    ${TAIL}==`)] }),
  openQuote: (line) => ({ lines: [line("token", `"${MARKER}`)] }),
  inJson: (line) => ({ lines: [line("token", `{${MARKER}: ${MARKER}}`)] }),
  overridden: (line) => ({ lines: [line("token", MARKER)], env: { TOKEN: "other" } }),
  variable: () => ({ env: { TOKEN: MARKER } }),
  copyOfVariable: (line) => ({ lines: [line("port", MARKER)], env: { TOKEN: MARKER }, needs: true }),
  asFileName: () => ({ env: { TOKEN_FILE: MARKER } }),
  named: () => ({ env: { TOKEN_FILE: "secret.txt" } }),
  mounted: () => ({ mount: { TOKEN: MARKER, APP_DB__NOTE: MARKER } }),
  mountedBadly: () => ({ mount: { APP_DB__PORT: MARKER, APP_DB__TOKNE: MARKER } }),
  flag: () => ({ sets: [`db.token=${MARKER}`] }),
  flagInside: () => ({ sets: [`db.token.${MARKER}=${MARKER}`] }),
  misspeltFlag: () => ({ sets: [`db.tokne=${MARKER}`] }),
  built: (line) => ({ lines: [line("note", "'x${TOKEN}y'"), line("port", "'1${TOKEN}'")], env: { TOKEN: MARKER } }),
  builtFromHelper: (line) => ({
    lines: [line("note", "x$" + "{PW}")],
    base: "db:\n  token: ${PW}\n",
    env: { PW: MARKER },
  }),
  fallback: (line) => ({ lines: [line("token", `\${NONE:-${MARKER}}`)] }),
  inUrl: (line) => ({ lines: [line("port", `db://user:${MARKER}@host/x`)] }),
};

const ON_VALUES = [
  ...REPORTER_FLAG.choices.map((name) => `check --reporter ${name}`),
  "check --errors errors.csv",
  "check --fix --guess --dry-run",
  "check --fix --guess --reporter sarif",
  ...["", " --origin", " --to yaml", " --to toml", " --to env", " --partial"].map((flag) => `show${flag}`),
];
const ON_SPECS = [
  ...STYLES.map((style) => `docs --style ${style}`),
  ...Object.keys(FORMATS).map((format) => `example app --to ${format}`),
  ...[
    "lint",
    "lint --reporter sarif",
    "explain db.token",
    "explain db",
    "types --embed",
    "export app",
    "diff old specs",
    "diff specs old",
  ],
];
/** These have no spec that says what is secret, or write only to the file that holds the secrets. */
const UNMARKED = ["read", "infer", "import", "params", "init", "lsp"];

const specOf = (rule) => ({
  __spec__: { env_prefix: "APP_", expand: true },
  db: dict({ token: { ...rule, secret: true, env: "TOKEN", renamed_from: "pass" }, port: int, note: str, size: int }),
});

test("every command is searched, or cannot know a secret", () => {
  const searched = [...ON_VALUES, ...ON_SPECS, "run", "set"].map((command) => command.split(" ")[0]);
  expect(Object.keys(COMMANDS).filter((name) => ![...searched, ...UNMARKED].includes(name))).toEqual([]);
});

function searching() {
  const box = project({}, { "secret.txt": MARKER, "old/app.spec": specOf({ ...str, default: "old" }) });
  const { run, read, path } = box;
  const search = async (command, env = {}) => {
    const { stdout, stderr } = await run(`specdir ${command}`, { env });
    const output = stdout + stderr + (existsSync(path("errors.csv")) ? read("errors.csv") : "");
    expect(stderr).not.toContain("--help");
    expect(leaks(output), `${command}\n${output}`).toBe(false);
  };
  return { ...box, search };
}

test.each(Object.keys(MISHAPS))("no output of a command or of the library has a part of a secret: %s", async (name) => {
  const { write, path, search } = searching();
  const cases = fc.record({
    rule: fc.oneof(fc.constant(str), fc.constantFrom(...RULES)),
    format: fc.constantFrom(...Object.keys(FORMATS)),
    glue: fc.constantFrom("\n", "\n", " "),
    size: fc.constantFrom([], [], ["many"], ["4"]),
    commands: fc.subarray(ON_VALUES, { minLength: 2, maxLength: 2 }),
  });

  const property = fc.asyncProperty(cases, async ({ rule, format, glue, size, commands }) => {
    const { line, file } = FORMATS[format];
    const { lines = [], env = {}, mount = {}, sets = [], base = "", needs } = MISHAPS[name](line);
    // A line that has run into another's value is known by its name alone, so it cannot have a second mishap.
    const isKnown = name === "none" || !["ini", "env"].includes(format);
    const text = file([...size.map((one) => line("size", one)), ...lines], isKnown ? glue : "\n");
    rmSync(path("mount"), { recursive: true, force: true });
    for (const [key, value] of Object.entries(mount)) write(`mount/${key}`, value);
    write("specs/app.spec", specOf(rule));
    write("base.yaml", base);
    const top = `app.${format}`;
    const sources = ["--spec app --secrets-dir mount?", ...sets.map((one) => `--set ${one}`), `base.yaml ${top}`].join(
      " ",
    );
    for (const command of ["check", ...commands]) {
      write(top, text);
      await search(`${command} --merge --env ${sources}`, env);
    }
    write(top, text);
    await search(`run ${sources} -- ./none`, env);
    if (!needs) await search(`set ${top} db.size=5 --dry-run`, env);
    await search(`set ${top} db.token=${MARKER} --dry-run`, env);

    const specs = quietLoader("specs");
    const loaded = specs.tryLoad("app", {
      files: ["base.yaml", top],
      env,
      secretsDir: "mount?",
      args: sets.map((one) => `--${one}`),
    });
    const logged = JSON.stringify([loaded.issues, loaded.ok && specs.redact("app", loaded.value)]);
    expect(leaks(logged), logged).toBe(false);
  });
  await fc.assert(property, { seed: name.length, numRuns: 6, endOnFailure: true });
});

test.each([
  ["a.csv", `token,port\n${MARKER},${MARKER}\n${MARKER},db://user:${MARKER}@host\n"${MARKER},1\n`],
  ["a.jsonl", `{"token": "${MARKER}", "port": "${MARKER}"}\n{"tokne": "${MARKER}"}\n{"token": ${MARKER}}\n`],
])("nor has a report on records: %s %#", async (name, text) => {
  const { write, search } = searching();
  write(name, text);
  for (const rule of RULES) {
    write("specs/app.spec", specOf(rule).db.keys);
    for (const command of ON_VALUES.filter((one) => one.startsWith("check")))
      await search(`${command} --spec app ${name}`);
  }
});

test("nothing that is made from a spec has its secrets' defaults, examples or allowed values", async () => {
  const { write, run, search } = searching();
  for (const rule of RULES.filter((one) => leaks(JSON.stringify(one)))) {
    write("specs/app.spec", specOf(rule));
    for (const command of ON_SPECS) await search(command);
  }
  write("app.yaml", `db:\n  token: ${MARKER}\n`);
  expect(leaks((await run("specdir show app.yaml --reveal")).stdout)).toBe(true);
});
