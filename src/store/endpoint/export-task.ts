import type { Document } from "../../view/document.js";
import { type PrivacyOptions, type StoredGraph, storedGraphOf } from "./stored-graph.js";

/** The work that `activitygraph export` does for each document, on any thread. */
export function createTask(options: PrivacyOptions): (document: Document) => StoredGraph | undefined {
  return (document) => storedGraphOf(document, options);
}
