export * from "./forrest-tomlin.kernel.js";
export * from "./segments.kernel.js";
export * from "./singletons.kernel.js";
export * from "./substitution.kernel.js";
