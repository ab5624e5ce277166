// https://www.w3.org/TR/json-ld11-api/#object-to-rdf-conversion
import type * as RDF from "@rdfjs/types";
import { remember } from "../graph/collections.js";
import { datatypeOf, lexicalForm, nativeDatatype, type Scalar } from "../graph/datatypes.js";
import type { Graph } from "../graph/graph.js";
import { exportIri, hasScheme, isBlankId } from "../graph/iri.js";
import { canonicalJson } from "../graph/json.js";
import { I18N, RDF_JSON, XSD_BOOLEAN } from "../graph/namespaces.js";
import { blankNode, namedNode, taggedLiteral, typedLiteral } from "../graph/rdf-terms.js";
import type { Term } from "../graph/term.js";
import type { Literal, Node } from "../graph/values.js";

const RDF_LANGUAGE_TAG = /^[a-zA-Z]+(?:-[a-zA-Z0-9]+)*$/;
const NOT_IN_IRI = /[\s<>"]/;
const TRUE = typedLiteral("true", XSD_BOOLEAN);
const FALSE = typedLiteral("false", XSD_BOOLEAN);

let graphCount = 0;

/** One of 30 bits, from the end of an IRI, where those of a vocabulary differ. */
function bitFor(iri: string): number {
  const end = iri.length;
  return 1 << ((end * 7 + iri.charCodeAt(end - 1) * 11 + iri.charCodeAt(Math.max(0, end - 3))) % 30);
}

/** The RDF terms for a graph's nodes and literals. Undefined is what strict JSON-LD leaves out. */
export class RdfValues {
  readonly #prefix: string;

  constructor(readonly graph: Graph) {
    graph.blankPrefix ??= `d${graphCount++}`;
    this.#prefix = graph.blankPrefix;
  }

  /** A blank node for structure that the graph has no node for, such as a list cell. */
  auxiliary(kind: string, number: number): RDF.BlankNode {
    return blankNode(`${this.#prefix}${kind}${number}`);
  }

  node(node: Node): RDF.NamedNode | RDF.BlankNode | undefined {
    if (node.id !== undefined) return this.id(node.id);
    if (node.blankNumber < 0) node.blankNumber = this.graph.blankCount++;
    return this.auxiliary("_b", node.blankNumber);
  }

  id(id: string): RDF.NamedNode | RDF.BlankNode | undefined {
    const { graph } = this;
    if (isBlankId(id)) return this.#labelled(id);
    if (graph.strict === undefined) return namedNode(exportIri(id));
    return hasScheme(id) && !NOT_IN_IRI.test(id) ? namedNode(id) : undefined;
  }

  #labelled(id: string): RDF.BlankNode {
    const { graph } = this;
    graph.blankLabels ??= new Map();
    return blankNode(remember(graph.blankLabels, id, () => this.auxiliary("_b", graph.blankCount++).value));
  }

  /** The IRI of a term, as a predicate or as a type. */
  term(term: Term): RDF.NamedNode | RDF.BlankNode | undefined {
    if (term.exported !== undefined) return term.exported;
    // A relative @vocab can give a term two fragments, which makes it no IRI.
    if (this.graph.strict !== undefined && /#.*#/.test(term.iri)) return undefined;
    const exported = this.id(term.iri);
    // Terms outlive the graph, so only what holds in both modes is kept.
    if (exported?.termType === "NamedNode" && exported.value === term.iri && exportIri(term.iri) === term.iri) {
      term.exported = exported;
      term.bits = bitFor(term.iri);
    }
    return exported;
  }

  scalar(value: Scalar, datatype: string | undefined, language: string | undefined): RDF.Literal | undefined {
    if (typeof value === "boolean" && datatype === undefined) return value ? TRUE : FALSE;
    const isLenient = this.graph.strict === undefined;
    const lexical =
      typeof value === "string" ? (isLenient ? value.toWellFormed() : value) : lexicalForm(value, datatype, isLenient);
    if (datatype !== undefined)
      return typedLiteral(lexical, isLenient && datatypeOf(datatype) === undefined ? exportIri(datatype) : datatype);
    if (typeof value !== "string") return typedLiteral(lexical, nativeDatatype(value));
    if (language === undefined) return typedLiteral(lexical);
    if (RDF_LANGUAGE_TAG.test(language)) return taggedLiteral(lexical, language);
    return isLenient ? typedLiteral(lexical) : undefined;
  }

  literal({ value, datatype, language, direction }: Literal): RDF.Literal | undefined {
    if (datatype === "@json") return typedLiteral(canonicalJson(value), RDF_JSON);
    if (direction !== undefined && this.graph.strict?.rdfDirection === "i18n-datatype") {
      return typedLiteral(String(value), `${I18N}${language?.toLowerCase() ?? ""}_${direction}`);
    }
    return this.scalar(value as Scalar, datatype, language);
  }
}
