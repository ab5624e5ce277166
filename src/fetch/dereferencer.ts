import type { DereferencerOptions } from "./options.js";
import type { Dereferencer } from "./types.js";

export declare function createDereferencer(options?: DereferencerOptions): Dereferencer;
