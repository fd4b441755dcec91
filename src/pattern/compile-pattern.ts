export { compilePattern } from "./pattern.js";
