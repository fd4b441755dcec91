import { describe, expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

const SPEND = { day: { type: "date" }, item: { type: "str" }, cost: { type: "float" } };

async function check(content, flags = "", spec = SPEND, name = "a.csv") {
  const { run } = sandbox({ "specs/a.spec": spec, [name]: content });
  const { issues } = JSON.parse((await run(`specdir check --reporter json ${name} ${flags}`.trim())).stdout);
  return issues.map(({ severity, line, column, message }) => `${severity} ${line}:${column} ${message}`);
}

describe("rows above the header", () => {
  test.each([
    ["2031-01-01,tea,free\n2031-02-31,milk,2\nday,item,cost\n", "1:1 this row and 1 more look like data"],
    ["2031-01-01,tea,1\nday,item,cost\n2031-01-02,milk,2\n", "1:1 this row looks like data"],
    ["Title\n2031-01-01,,1\n\nday,item,cost\n2031-01-02,milk,2\n", "2:1 this row looks like data"],
    ["2031-01-01\ttea\nday\titem\tcost\n2031-01-02\tmilk\t2\n", "1:1 this row looks like data"],
    ["soon,,1\nday,item,cost\n2031-01-02,milk,2\n", "1:1 this row looks like data"],
    [",tea,1\nday,item,cost\n", "1:1 this row looks like data"],
    ["apple\nitem\nzucchini\n", "1:1 this row looks like data"],
  ])("%j has data there", async (content, says) => {
    expect(await check(content)).toEqual([expect.stringContaining(`error ${says}`)]);
  });

  test.each([
    "Spending,,\nday,item,cost\n2031-01-01,tea,1\n",
    "Account;Savings\nBalance;12,50\nday;item;cost\n2031-01-01;tea;1\n",
    "Account;Savings;\nBalance;12,50;\n;;\nday;item;cost\n2031-01-01;tea;1\n",
    "Account;Savings\n\nday;cost\n2031-01-01;1\n",
    "Account,Savings,\nday,item,cost\n2031-01-01,tea,1\n2031-01-02,tea,2\n2031-01-03,tea,3\n",
    "Spending\n\nitem\ntea\n",
    `${"Note;text\n".repeat(40)}day;item;cost\n2031-01-01;tea;1\n`,
  ])("%j has only a preamble", async (content) => {
    expect(await check(content)).toEqual([]);
  });

  test("a spec that takes any column does not pass a table with no header in silence", async () => {
    const spec = { ...SPEND, __spec__: { unknown: "allow" } };
    expect(await check("2031-01-01,tea,1\n2031-01-02,milk,2\n", "", spec)).toEqual([
      "error 1:1 this row looks like data, but is read as the header",
    ]);
  });
});

describe("with no spec", () => {
  const ROWS = "13.01.2031;rent;-1.200,50\n14.01.2031;refund;3,00\n";
  const read = async (content) => {
    const { stdout, stderr } = await sandbox({ "a.csv": content }).run("specdir read a.csv");
    const records = JSON.parse(stdout || "[]");
    return [
      Object.keys(records[0] ?? {})
        .sort()
        .join(),
      records.length,
      stderr,
    ];
  };

  test.each([
    "",
    "Statement\n",
    "Account;Savings\n\n",
    "Account;Savings\nBalance;1.200,50\n",
    '"Account";"Savings";\n"From";"01.01.2031";\n;;\n',
    "Bank\n\nOwner;Li\nAccount;Savings\n\nFrom;01.01.2031\nTo;31.01.2031\nBalance;5,00\nLimit;0\n\n",
  ])("the header is found below %j", async (preamble) => {
    expect(await read(`${preamble}Date;Text;Amount\n${ROWS}`)).toEqual(["Amount,Date,Text", 2, ""]);
  });

  test.each([
    ["Account;Savings\n\nDate;Amount\n13.01.2031;5\n", "Amount,Date", 1],
    ["Source,Census\n\nplace,code,2030,2031\nAlba,A,7,8\n", "2030,2031,code,place", 1],
    ["place,2030,2031\nAlba,7,8\nBrea,9,10\n", "2030,2031,place", 2],
    ["name,age\nLi,unknown\nZoë,3\nAl,4\n", "age,name", 3],
    ["name,town\n\nLi,Alba\n\nZoë,Brea\n", "name,town", 2],
  ])("%j has the columns %s", async (content, columns, count) => {
    expect(await read(content)).toEqual([columns, count, ""]);
  });

  test("a sorted table and one with no header are errors", async () => {
    expect((await read(`${ROWS}Date;Text;Amount\n`))[2]).toContain("above the header on line 3");
    expect((await read(ROWS))[2]).toContain("looks like data, but is read as the header");
  });
});

describe("a column that is written in two ways", () => {
  test.each([
    ["day\n25/01/2031\n2031-01-13\n01/26/2031\n", "4:1 [2].day has the month first, but line 2 has the day"],
    ["day\n01/01/2031\n1/26/2031\n25.01.2031\n", "4:1 [2].day has the day first, but line 3 has the month"],
    ["item;cost\na;1.50\nb;7\nc;2,500\n", "4:3 [2].cost has a decimal comma, but line 2 has a decimal point"],
    ["item;cost\na;2,500\nb;1.50\n", "3:3 [1].cost has a decimal point, but line 2 has a decimal comma"],
    ["item;cost\na;1.000.000\nb;1.5\n", "3:3 [1].cost has a decimal point"],
  ])("%j is an error", async (content, says) => {
    expect(await check(content)).toEqual([expect.stringContaining(`error ${says}`)]);
  });

  test.each(["day;cost\n25/01/2031;1.200,50\n02/02/2031;3,5\n", "item;cost\n1,5;1.50\n2.5;12.75\n"])(
    "%j does not",
    async (content) => expect(await check(content)).toEqual([]),
  );
});

test("a number with a unit is read as the table writes numbers", async () => {
  const spec = { item: { type: "str" }, size: { type: "bytes", values: ["1.5MB"] } };
  expect(await check("item;size\na;1,5 MB\nb;1500kB\nc;1.500 MB\n", "", spec)).toEqual([
    expect.stringMatching(/^error 4:3 .*may mark decimals or thousands/),
  ]);
  expect(await check("item;size\nc;1.500 kB\n", "--decimal ,", spec)).toEqual([]);
});
