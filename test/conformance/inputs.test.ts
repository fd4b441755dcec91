import { testInputCases } from "../support/input-cases.js";
import { readShared } from "../support/shared.js";

testInputCases(readShared("inputs/cases.json"));
