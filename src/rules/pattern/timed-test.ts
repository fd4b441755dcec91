export { timedTest } from "../../node/timed-test.js";
