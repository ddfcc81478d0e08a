// The npm package outline-ops.

export { type ErrorKind, OutlineOpsError } from "./error.js";
export { init } from "./geometry.js";
export type * from "./input.js";
export * from "./operations.js";
export type * from "./options.js";
export { fromPath, toPath } from "./path.js";
export * from "./queries.js";
export type * from "./types.js";
