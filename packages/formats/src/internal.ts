export { formatOfName } from "./detect-format.js";
export { decodeText } from "./text/characters.js";
export { refuseStatedLength, tooLarge } from "./text/gunzip.js";
export { plainBytes } from "./text/plain-bytes.js";
