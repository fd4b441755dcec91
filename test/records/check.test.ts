import { readdirSync, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { describe, expect, test, vi } from "vitest";
import { ProgressBar } from "../../src/cli/report/pretty.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";

const ROW = {
  id: { type: "int", required: true },
  name: { type: "str" },
  price: { type: "float" },
  day: { type: "date" },
};

/** Checks one file, and gives its issues as `code path line`. */
async function check(name, content, flags = "", spec = ROW) {
  const box = sandbox({ "specs/a.spec": spec, [name]: content });
  const { code, stdout, stderr } = await box.run(`specdir check --reporter json ${name} ${flags}`.trim());
  const { issues = [] } = stdout === "" ? {} : JSON.parse(stdout);
  const found = issues.map(({ code, path, line }) => `${code} ${path.join(".")} ${line}`);
  return { ...box, code, stderr, issues, found };
}

describe("CSV", () => {
  const CLEAN = 'id,name,price\n1,"Zoë, jr",1.5\nx,Li,2\n';
  test.each([
    ["as it is", CLEAN, 3],
    ["with CRLF and a mark", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`, 3],
    ["with bare CRs", CLEAN.replaceAll("\n", "\r"), 3],
    ["as UTF-16 with tabs", Buffer.from("\ufeffid\tname\tprice\r\n1\tZoë, jr\t1.5\r\nx\tLi\t2", "utf16le"), 3],
    ["with semicolons", "id;name;price\n1;Zoë, jr;1,5\nx;Li;2\n", 3],
    ["with sep=", "sep=|\nid|name|price\n1|Zoë, jr|1.5\nx|Li|2\n", 4],
    ["with a title and empty rows", 'Stock,,\n,,\n ID , NAME,Price\n1,"Zoë, jr", 1.5\n\nx,Li,2\n,,\n', 6],
    ["with a stray delimiter", 'id,name,price,\n1,"Zoë, jr",1.5,\nx,Li,2,\n', 3],
  ])("a table saved %s has the same issue", async (_, content, line) => {
    expect((await check("a.csv", content)).found).toEqual([`type 1.id ${line}`]);
  });

  test.each([
    ["id,name\n1\n2,a,b\n3,c\n", ["syntax 0 2", "syntax 1 3"]],
    ["id,nmae\n1,a\n2,b\n", ["unknown nmae 1"]],
    ["id,name,Name\n1,a,b\n", ["duplicate name 1"]],
    [",id\n0,1\n1,2\n", ["unknown  1"]],
    ["id,name\n,a\n", ["missing 0.id 2"]],
    ["", []],
    ["id,x\n1,2\nid,name\n3,a\n", ["syntax  1"]],
    ['"id,name\n1,a\n', ["syntax  1"]],
    ["id\n12345678901234567890\n", ["precision 0.id 2"]],
  ])("%j has the issues %j", async (content, expected) => {
    expect((await check("a.csv", content)).found).toEqual(expected);
  });

  test.each([
    ['id,price\n1,"1,500"\n', "--decimal .", /two ways.*--decimal/],
    ["id;price\n1;1.500\n", "--decimal ,", /two ways.*--decimal/],
    ['id,price\n1,"1,5"\n', "--decimal ,", /--decimal ,/],
    ["id,day\n1,03/04/2031\n", "--dates mdy", /--dates/],
  ])("%j is not guessed at, and %s settles it", async (content, flag, says) => {
    expect((await check("a.csv", content)).issues.map(({ message }) => message)).toEqual([expect.stringMatching(says)]);
    expect((await check("a.csv", content, flag)).found).toEqual([]);
  });

  test("a value that differs only in how its accents are encoded is told so", async () => {
    const { issues } = await check("a.csv", "name\nZoe\u0308\n", "", { name: { type: "str", values: ["Zo\u00eb"] } });
    expect(issues).toMatchObject([{ code: "values", hint: expect.stringContaining("NFD") }]);
  });

  test("a settled number has its value", async () => {
    const spec = { n: { type: "float", values: [1234.5, 1500] }, day: { type: "date", values: ["2031-04-03"] } };
    const content = "n;day\n1.234,5;03.04.2031\n1.500;3/4/2031\n";
    expect((await check("a.csv", content, "--decimal , --dates dmy", spec)).found).toEqual([]);
  });

  test("--delimiter sets the delimiter, and refuses one that cannot be", async () => {
    expect((await check("a.csv", "id:name\n1:a\n", "--delimiter :")).found).toEqual([]);
    expect((await check("a.csv", "id\n", "--delimiter ab")).stderr).toContain("one character");
  });

  test("no output shows a secret cell, even one in a row that is taken for the header", async () => {
    const spec = { user: { type: "int" }, key: { type: "int", secret: true } };
    for (const content of ["user,key\nx,hunter2\n1,2,hunter2\n", "x,hunter2\n"]) {
      const { run, read } = await check("a.csv", content, "", spec);
      const { code, stdout } = await run("specdir check a.csv --errors e.csv");
      expect(code).toBe(1);
      expect(stdout + read("e.csv")).not.toContain("hunter2");
    }
  });

  test("a row past the size limit is one issue, and the rest is checked", async () => {
    const { found } = await check("a.csv", `id,name\n1,"${"a\n".repeat(200_000)}"\nx,b\n`, "--limit size=1000");
    expect(found).toEqual(["limit 0 2", "type 1.id 200003"]);
  });
});

describe("--valid", () => {
  test("keeps the bytes of the header and of the rows that passed", async () => {
    const latin = (text) => Buffer.from(text, "latin1");
    const { path } = await check(
      "a.csv",
      latin('Title\r\nid;name\r\n1; "Zoë\r\nB"\r\nx;c\r\n2;d'),
      "--valid v.csv --encoding latin1",
    );
    expect(readFileSync(path("v.csv"))).toEqual(latin('id;name\r\n1; "Zoë\r\nB"\r\n2;d'));
  });

  test("passes no row if a column is missing, and no line that is broken", async () => {
    expect((await check("a.csv", "name\na\n", "--valid v")).read("v")).toBe("name\n");
    const lines = '{"id":1}\n{"id":\n{"id":2,"id":3}\n{ "id": 4 }\n';
    expect((await check("a.jsonl", lines, "--valid v")).read("v")).toBe('{"id":1}\n{ "id": 4 }\n');
  });

  test("keeps a record with a warning out only with --strict", async () => {
    const spec = { id: { type: "int", max: 1, severity: "warning" } };
    expect((await check("a.csv", "id\n2\n", "--valid v", spec)).read("v")).toBe("id\n2\n");
    expect((await check("a.csv", "id\n2\n", "--valid v --strict", spec)).read("v")).toBe("id\n");
  });

  test.each([
    ["a.csv", "--valid a.csv"],
    ["a.csv", "--errors specs/a.spec"],
    ["a.csv", "--errors v --valid ./v"],
    ["a.json", "--valid v"],
    ["a.csv", "gone.csv --spec a --errors v"],
  ])("%s %s is refused, and writes nothing", async (name, flags) => {
    const { code, read, path } = await check(name, "id\n1\n", flags);
    expect([code, read(name), readdirSync(path()).sort()]).toEqual([2, "id\n1\n", [name, "specs"]]);
  });
});

describe("--errors", () => {
  test("has every issue, also past the limit", async () => {
    const { read, issues } = await check("a.csv", `id\n${"x\n".repeat(5000)}`, "--errors e.csv --limit issues=5");
    const rows = read("e.csv").trimEnd().split("\r\n");
    expect([issues.length, rows.length]).toEqual([6, 5001]);
    expect(rows.at(-1)).toBe('a.csv,5001,1,error,type,[4999].id,"[4999].id must be an integer, found ""x""",');
  });

  test("has no cell that starts a formula", async () => {
    const spec = { id: { type: "int", hint: "@SUM(A1);=1+1" } };
    const { read } = await check("=a.json", '{"id": "x", "-b": 1}', "--spec a --errors e.csv", spec);
    expect(read("e.csv")).toContain("'=a.json,1,8,error,type,id,");
    expect(read("e.csv")).not.toMatch(/(?:^|[,;])"?[=+\-@]/m);
  });
});

describe("large JSON", () => {
  const item = { type: "dict", keys: { status: { type: "str", required: true }, n: { type: "int" } } };
  const SPEC = { runs: { type: "list", items: item } };
  const runs = (count, make) =>
    `{"runs": [\n${Array.from({ length: count }, (_, n) => JSON.stringify(make(n))).join(",\n")}\n]}`;

  test("a fault that repeats is counted, and does not hide a rare one", async () => {
    const content = runs(3000, (n) => (n === 2999 ? { status: "ok", n: "x" } : { status: n < 7 ? "ok" : null }));
    const { run } = sandbox({ "specs/a.spec": SPEC, "a.json": content });
    for (const flags of ["", " --limit size=2000"]) {
      const { stdout } = await run(`specdir check a.json${flags}`);
      expect(stdout).toContain("`runs[].status` is null in 2,992 records, first at line 9");
      expect(stdout).toContain('runs[2999].n must be an integer, found "x"\n 3001 | {"status":"ok","n":"x"}');
      expect(stdout.match(/error: /g)).toHaveLength(5);
    }
  });

  test("a file that is cut off has that one issue, in the error file too", async () => {
    const content = runs(500, () => ({ status: 1 })).slice(0, -6);
    const { found, read } = await check("a.json", content, "--limit size=2000 --errors e.csv", SPEC);
    expect(found).toEqual((await check("a.json", content, "", SPEC)).found);
    expect(read("e.csv").trimEnd().split("\n")).toHaveLength(2);
  });

  test.each([
    [{ type: "list", values: [[1]] }, 'rule "values"'],
    [{ any_of: [{ type: "list" }, { type: "str" }] }, 'rule "any_of"'],
  ])("a value that %j must hold is bound by the size limit", async (rule, says) => {
    const { issues } = await check(
      "a.json",
      runs(500, (n) => n),
      "--limit size=1000",
      { runs: rule },
    );
    expect(issues).toEqual([expect.objectContaining({ code: "limit", message: expect.stringContaining(says) })]);
  });

  test("a frame shows the right part of a very long line", async () => {
    const content = runs(5000, (n) => ({ status: n === 4000 ? 7 : "ok" })).replaceAll("\n", "");
    const { run } = sandbox({ "specs/a.spec": SPEC, "a.json": content });
    const { stdout } = await run("specdir check a.json");
    expect((await run("specdir check a.json --limit size=2000")).stdout).toBe(stdout);
  });

  test("standard input and checkFile are streamed too", async () => {
    const content = runs(500, (n) => ({ status: n === 400 ? 1 : "ok" }));
    const { run, path } = sandbox({ "specs/a.spec": SPEC, "a.json": content });
    const stdin = Readable.from(content.match(/[^]{1,700}/g).map((part) => Buffer.from(part)));
    expect((await run("specdir check --spec a - --limit size=1000", { stdin })).stdout).toContain(
      "<stdin>:402:11: error",
    );
    const { issues } = await quietLoader(path("specs"), { limits: { size: 1000 } }).checkFile(path("a.json"));
    expect(issues).toMatchObject([{ path: ["runs", 400, "status"], line: 402 }]);
  });
});

test("read and infer take records", async () => {
  const { run } = sandbox({ "a.csv": "id;price\n1;1,5\n2;\n", "a.jsonl": '{"a":1}\n[2]\n', "b.csv": "a,a\n1,2\n" });
  expect(JSON.parse((await run("specdir read a.csv")).stdout)).toEqual([{ id: "1", price: "1,5" }, { id: "2" }]);
  expect(JSON.parse((await run("specdir read a.jsonl")).stdout)).toEqual([{ a: 1 }, [2]]);
  expect((await run("specdir read b.csv")).stderr).toContain("column 2 has the same name as column 1");
  expect(JSON.parse((await run("specdir infer a.csv")).stdout)).toMatchObject({
    id: { type: "int", required: true },
    price: { type: "float" },
  });
});

test.each([
  [true, "\ra.csv [#####---------------] 25% 5 MB\x1b[K\r\x1b[K"],
  [false, ""],
])("the progress bar waits for long work, and needs a terminal (%s)", (isTerminal, expected) => {
  vi.useFakeTimers();
  let screen = "";
  const bar = new ProgressBar({ write: (text) => (screen += text), isTerminal }, "a.csv");
  bar.update(1e6, 2e7);
  vi.advanceTimersByTime(600);
  bar.update(5e6, 2e7);
  bar.erase();
  vi.useRealTimers();
  expect(screen).toBe(expected);
});

test("broken records are counted as one group, and past the limit every fault still counts", async () => {
  const { run } = sandbox({
    "specs/a.spec": ROW,
    "a.jsonl": '{"id":\n{id}\n'.repeat(2000),
    "a.csv": `id\n${"x\n".repeat(3000)}`,
  });
  expect((await run("specdir check a.jsonl")).stdout).toContain(
    "the text cannot be read in 4,000 records, first at line 1",
  );
  expect(JSON.parse((await run("specdir check a.csv --reporter json")).stdout).errors).toBe(3000);
});

test.each([
  ["a.jsonl", '{"wait":5}\n{"wait":61}\n', ""],
  ["a.json", `[${'{"wait":5},'.repeat(20)}{"wait":61}]`, " --each --limit size=100"],
  ["a.csv", "wait\n5\n61\n", ""],
])("a bare duration in %s has its rule's unit", async (name, content, flags) => {
  const { found } = await check(name, content, flags.trim(), { wait: { type: "duration", unit: "s", max: "1m" } });
  expect(found).toEqual([expect.stringMatching(/^range \d+\.wait/)]);
});
