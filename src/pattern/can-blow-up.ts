export { canBlowUp } from "./ambiguity.js";
