import { timedTest } from "../../src/node/timed-test.js";
import { compilePattern as compile } from "../../src/pattern/pattern.js";

/** Compiles a pattern as it is done on Node, with the time-out. */
export const compilePattern = (source) => compile(source, timedTest);
