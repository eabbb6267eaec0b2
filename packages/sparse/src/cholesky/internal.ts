export { improveByDissection, repaysDissection } from "./analysis.js";
export { decodeBase64 } from "../dense/simd-kernels.js";
