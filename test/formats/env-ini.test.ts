import { expect, test } from "vitest";
import { brief, locates, reads, refuses } from "./cases.js";
import { read } from "./read.js";

reads("env", [
  ["export A=1\n  b.c = x y \nC=\nexport=2", { A: "1", "b.c": "x y", C: "", export: "2" }],
  ["B=3 # three\nD= # none\nE='a #b' # c", { B: "3", D: "", E: "a #b" }],
  ['A="x\\n\\"y\\" \\d \\\\"\nB=\'\\n\'\nC=`"\'`\nD=it\'s', { A: 'x\n"y" \\d \\', B: "\\n", C: "\"'", D: "it's" }],
  ['A="x\n# y\nB=z"\nC=${A}=$A', { A: "x\n# y\nB=z", C: "${A}=$A" }],
]);

refuses("env", [
  ["A=1\noops\nB=2", "2:1", "no ="],
  ["A: 1", "1:1", "not :"],
  ["=1", "1:1", "name before = is missing"],
  ["A B=1", "1:1", "space"],
  ["A\u200b=1", "1:1", "invisible"],
  ["[a]", "1:1", "no sections"],
  ["// a", "1:1", "starts with #"],
  ["A='x\nB=1", "1:3", "never closed"],
  ['A="x\nB="y"', "1:3", "never closed"],
  ['A="x" y', "1:7", "after the closing quote"],
]);

locates("env", "# c\nexport A = x # c\nB='y\nz'", [
  [["A"], { key: "2:8-2:9", value: "2:12-2:13", bare: "x" }],
  [["B", 0], { depth: 1, key: "3:1-3:2", value: "3:3-4:3" }],
]);

reads("ini", [
  [
    "top: 1\n[a.b] ; c\nx y = h=db;ssl=1 ; c\n[ c[0] ]\n# c\nz =",
    { top: "1", "a.b": { "x y": "h=db;ssl=1" }, "c[0]": { z: "" } },
  ],
  ['a = " x ; y" # c\nb = "C:\\new"\nc = "x" "y"\nd = \'tis', { a: " x ; y", b: "C:\\new", c: '"x" "y"', d: "'tis" }],
  ["[a]\n\tb = 1\n\tc = 2\n   [d]", { a: { b: "1", c: "2" }, d: {} }],
  ["a =\n  x>=1\n  ; c\n\n  y\nb = x\n  http://y", { a: "x>=1\ny", b: "x\nhttp://y" }],
]);

refuses("ini", [
  ["a = 1\noops ; b = 2", "2:1", "no = or :"],
  ["= 1", "1:1", "key of this line is missing"],
  ["[a\nb = 1", "1:1", "does not end with ]"],
  ["[a] b", "1:1", "does not end with ]"],
  ["[ ]", "1:1", "no name"],
  ['a = "x', "1:5", "never closed"],
]);

locates("ini", "\n[a]\nb = 1\nc =\n  x\n  y\n[d]", [
  [["a", "e"], { depth: 1, key: "2:2-2:3", value: "2:1-6:4" }],
  [["a", "b"], { key: "3:1-3:2", value: "3:5-3:6", bare: "1" }],
  [["a", "c"], { key: "4:1-4:2", value: "5:3-6:4" }],
]);

test.each(["env", "ini"])("%s is untyped, and keeps the lines around a bad one", (format) => {
  expect(read("A=1\noops\nB=2", format)).toMatchObject({ untyped: true, value: { A: "1", B: "2" } });
});

test("a repeated section keeps the keys of both", () => {
  const document = read("[a]\nb = 1\n[a]\nc = 2\nb = 3", "ini");
  expect(document.value).toEqual({ a: { b: "3", c: "2" } });
  expect(brief(document)).toEqual(["duplicate a 3:2", "duplicate a.b 5:1"]);
});
