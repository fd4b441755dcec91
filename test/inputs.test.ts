import cases from "./fixtures/inputs.json";
import { testInputCases } from "./support/input-cases.js";

testInputCases(cases);
