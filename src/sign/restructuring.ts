import { ActivityGraphError, quoted } from "../graph/errors.js";
import type { Term } from "../graph/term.js";
import { eachMember, Node, type Values } from "../graph/values.js";
import { type Document, GraphDocument } from "../view/document.js";

const KEYWORDS = new Set(["@graph", "@included", "@reverse"]);
const PROOF = "https://w3id.org/security#proof";

export function restructured(problem: string): ActivityGraphError {
  return new ActivityGraphError(
    "restructuring-keyword",
    `${problem}, so its JSON and its graph may tell different stories. Send one tree of plain properties.`,
  );
}

/** Throws if a document uses `@graph`, `@included` or `@reverse`, by name, by alias or in a term's definition. */
export function refuseRestructuring(document: Document): void {
  const graph = GraphDocument.scopeOf(document)?.graph;
  if (graph === undefined) throw new ActivityGraphError("invalid-input", "Expected a document from parse.");
  if (graph.tops.length > 1) throw restructured("The document is an array of nodes, which stands for @graph");
  checkValues(graph.tops);
}

function checkValues(values: Values, via?: Term): void {
  eachMember(values, (node) => {
    if (!(node instanceof Node)) return;
    if (node.role === "graph") {
      // The Data Integrity context puts each proof in a graph of its own.
      if (via?.iri !== PROOF) throw uses("@graph", via?.key);
      checkValues(node.values[0] ?? []);
      return;
    }
    for (const [index, term] of node.terms.entries()) {
      const keyword = term.reverse ? "@reverse" : (term.keyword ?? term.key);
      if (KEYWORDS.has(keyword)) throw uses(keyword, term.key);
      checkValues(node.values[index] as Values, term);
    }
  });
}

function uses(keyword: string, key: string | undefined): ActivityGraphError {
  return restructured(`The document uses ${keyword}${key && key !== keyword ? ` through ${quoted(key)}` : ""}`);
}
