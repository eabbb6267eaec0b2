export { formatOfName } from "./detect-format.js";
export { tooLarge } from "./limits.js";
export { decodeText } from "./text/characters.js";
export { isGzip, refuseStatedLength } from "./text/gunzip.js";
export { plainBytes } from "./text/plain-bytes.js";
export { MAX_FILE_BYTES } from "./limits.js";
