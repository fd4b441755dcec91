import fc from "fast-check";
import { test } from "vitest";
import {
  damagedAgrees,
  damagedCases,
  jsonAgrees,
  jsonCases,
  lineCases,
  linesAgree,
  tableCases,
  tablesAgree,
} from "./properties.js";

const holds = (cases, check, numRuns) => fc.assert(fc.asyncProperty(cases, check), { seed: 7, numRuns });

test("streamed JSON has the issues of the whole, wherever it is cut", () => holds(jsonCases, jsonAgrees, 800));
test("JSON Lines have the issues of the same list, wherever they are cut", () => holds(lineCases, linesAgree, 200));
test("a table has the same issues and clean rows wherever it is cut", () => holds(tableCases, tablesAgree, 400));
test("damaged JSON has the same fault streamed as whole", () => holds(damagedCases, damagedAgrees, 500));
