export { meansTheSame } from "./translate.js";
