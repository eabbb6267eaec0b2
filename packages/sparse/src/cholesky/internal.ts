export { improveByDissection, repaysDissection } from "./analysis.js";
