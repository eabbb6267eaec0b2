export { checkExactly, type ExactCheck } from "./check-exactly.js";
