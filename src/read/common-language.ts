import type { Vocabulary } from "../context/vocabulary.js";
import type { Graph } from "../graph/graph.js";
import { eachField, eachMember, eachNode, Literal } from "../graph/values.js";

/**
 * The default language that a graph from quads must have had: every string has a language, and
 * those that are not text, such as media types, all have this one.
 */
export function commonLanguage(graph: Graph, vocabulary: Vocabulary): string | undefined {
  const languages = new Set<string | undefined>();
  eachNode(graph.tops, (node) =>
    eachField(node, (term, values) =>
      eachMember(values, (value) => {
        if (!(value instanceof Literal) || typeof value.value !== "string" || value.datatype !== undefined) return;
        if (value.language === undefined || vocabulary.traits(term.iri).values !== "text")
          languages.add(value.language);
      }),
    ),
  );
  return languages.size === 1 ? [...languages][0] : undefined;
}
