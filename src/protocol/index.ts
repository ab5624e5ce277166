export { createFederation } from "./federation.js";
export { type NodeListener, toNodeListener } from "./http/node.js";
export type * from "./options.js";
export { openStorage, type StorageOptions } from "./storage/open.js";
export type * from "./storage/types.js";
export type * from "./types.js";
