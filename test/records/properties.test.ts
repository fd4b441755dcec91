import fc from "fast-check";
import { test } from "vitest";
import * as p from "./properties.js";

const holds = (cases, check, numRuns) => fc.assert(fc.asyncProperty(cases, check), { seed: 7, numRuns });

test("streamed JSON has the issues of the whole, wherever it is cut", () => holds(p.jsonCases, p.jsonAgrees, 800));
test("JSON Lines have the issues of the same list, wherever they are cut", () => holds(p.lineCases, p.linesAgree, 200));
test("a table has the same issues and clean rows wherever it is cut", () => holds(p.tableCases, p.tablesAgree, 400));
test("damaged JSON has the same fault streamed as whole", () => holds(p.damagedCases, p.damagedAgrees, 500));
