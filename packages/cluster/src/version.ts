import { createRequire } from "node:module";

/** Of all that is stored in Redis. Raise it with any change to what is stored, the search's messages included. */
export const FORMAT = 1;

export const PACKAGE_VERSION = (createRequire(import.meta.url)("../package.json") as { version: string }).version;

/** Workers must agree in this. The package pins the solver's version, so its own stands for both. */
export const VERSION = `${PACKAGE_VERSION} (format ${FORMAT})`;
