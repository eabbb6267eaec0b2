export { formatOfName } from "./detect-format.js";
export { notANumber, quote } from "./diagnostics.js";
export { asBound, MAX_FILE_BYTES, MAX_NAMES, MAX_WORD_BYTES, tooLarge } from "./limits.js";
export { SENSE_COMMENT_WARNING } from "./mps/read-mps.js";
export { decodeText, textBetween } from "./text/characters.js";
export { isGzip, refuseStatedLength } from "./text/gunzip.js";
export { plainBytes } from "./text/plain-bytes.js";
