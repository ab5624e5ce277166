// Counts the types and properties that documents use, with the evidence from which an ontology can be drafted.
import { remember } from "../../graph/collections.js";
import { booleanIn, datatypeOf, isWellTyped, numberIn } from "../../graph/datatypes.js";
import { normalizeDateTime } from "../../graph/dates.js";
import { undefinedTermName } from "../../graph/iri.js";
import {
  AG,
  AS,
  RDF_JSON,
  RDF_LANG_STRING,
  RDF_TYPE,
  XSD,
  XSD_BOOLEAN,
  XSD_DATE_TIME,
  XSD_DOUBLE,
  XSD_INTEGER,
  XSD_STRING,
} from "../../graph/namespaces.js";
import { Container, type Term } from "../../graph/term.js";
import {
  eachField,
  eachNode,
  itemOf,
  List,
  Literal,
  membersOf,
  Node,
  Reference,
  type Values,
} from "../../graph/values.js";
import { Focus, type Scope } from "../../lookup/focus.js";
import { isInstance } from "../../lookup/inference.js";
import { isTranslation } from "../../lookup/surroundings.js";
import { statedTypes } from "../../lookup/values.js";
import type { Ontology } from "../../ontology/ontology.js";
import { type Document, GraphDocument } from "../../view/document.js";

/** Among the kinds of value: a node, and a plain string that is a web address. */
export const NODE = "node";
export const URL_TEXT = "url";
/** Among the types of subjects or values: a node that states none. */
export const UNTYPED = "";

/** What an unknown type may be a kind of, the most telling first. */
const PARENTS = [`${AS}Activity`, `${AG}Actor`, `${AS}Collection`, `${AS}Link`, `${AS}Object`];

export interface Usage {
  readonly iri: string;
  readonly kind: "class" | "property";
  /** `unknown` has an IRI that the ontology lacks, and `undefined` has no IRI in any context either. */
  readonly status: "known" | "unknown" | "undefined";
  /** The first document that has it. */
  readonly example: string;
  /** How often each JSON key or type name stood for it. */
  readonly keys: Map<string, number>;
  uses: number;
  documents: number;
  lastDocument: number;
  /** The rest is gathered only for terms that are not known. */
  readonly subjects: Set<string>;
  readonly objects: Set<string>;
  /** `NODE`, `URL_TEXT` or a datatype. */
  readonly values: Set<string>;
  /** The same, as contexts declare it. */
  readonly declared: Set<string>;
  shape: "single" | "array" | "list";
  /** The classes that every instance so far belongs to. */
  parents: readonly string[];
}

export class Tally {
  documents = 0;
  readonly #usages = new Map<string, Usage>();

  constructor(readonly ontology: Ontology) {}

  /** The most widely used first. */
  get usages(): Usage[] {
    return [...this.#usages.values()].sort(
      (one, other) => other.documents - one.documents || other.uses - one.uses || (one.iri < other.iri ? -1 : 1),
    );
  }

  add(document: Document, place: string): void {
    const scope = GraphDocument.scopeOf(document) as Scope;
    this.documents++;
    eachNode(scope.graph.tops, (node) => {
      // `eachField` opens these from the node that they speak of.
      if (node.role === "nest" || node.role === "reverse") return;
      const focus = new Focus(scope, node);
      eachField(node, (term, values, isReverse) => {
        if (term.iri === RDF_TYPE) this.#addTypes(focus, term, values, place);
        else if (term.keyword === undefined && term.origin !== "ignored") {
          const usage = this.#count("property", term.iri, term.origin === "unbound" ? undefined : term.key, place);
          if (usage.status !== "known" && !isReverse) addValues(usage, focus, term, values);
        }
      });
    });
  }

  #addTypes(focus: Focus, term: Term, values: Values, place: string): void {
    for (const member of membersOf(values)) {
      const type = itemOf(term, member);
      if (!(type instanceof Reference)) continue;
      const usage = this.#count("class", type.id, type.text ?? type.term?.key, place);
      if (usage.status !== "known") usage.parents = usage.parents.filter((parent) => isInstance(focus, parent));
    }
  }

  #count(kind: Usage["kind"], iri: string, key: string | undefined, place: string): Usage {
    const usage = remember(this.#usages, `${kind} ${iri}`, (): Usage => {
      const isKnown = this.ontology.declarations.get(iri)?.kind !== undefined;
      const status = isKnown ? "known" : undefinedTermName(iri) === undefined ? "unknown" : "undefined";
      const evidence = {
        subjects: new Set<string>(),
        objects: new Set<string>(),
        values: new Set<string>(),
        declared: new Set<string>(),
      };
      const counts = { keys: new Map(), uses: 0, documents: 0, lastDocument: 0 };
      return { iri, kind, status, example: place, ...counts, ...evidence, shape: "single", parents: PARENTS };
    });
    usage.uses++;
    if (usage.lastDocument !== this.documents) usage.documents++;
    usage.lastDocument = this.documents;
    const written = key ?? undefinedTermName(iri) ?? iri;
    usage.keys.set(written, (usage.keys.get(written) ?? 0) + 1);
    return usage;
  }
}

const typeOf = (focus: Focus): string => statedTypes(focus)[0] ?? UNTYPED;

function addValues(usage: Usage, focus: Focus, term: Term, values: Values): void {
  usage.subjects.add(typeOf(focus));
  if (values instanceof List) usage.shape = "list";
  else if (usage.shape === "single" && (Array.isArray(values) || term.container & Container.set)) usage.shape = "array";
  if (term.isLink) usage.declared.add(NODE);
  else if (term.datatype?.startsWith(XSD)) usage.declared.add(term.datatype);
  for (const member of membersOf(values)) {
    const item = itemOf(term, member) as Literal | Node | Reference;
    const kind = item instanceof Literal ? kindOfLiteral(item, term, focus.node as Node) : NODE;
    usage.values.add(kind);
    if (item instanceof Node) usage.objects.add(typeOf(new Focus(focus.scope, item)));
    else if (kind === NODE || kind === URL_TEXT) usage.objects.add(UNTYPED);
  }
}

/** Senders leave most values without a datatype, and give some a wrong one, so the value itself has a say. */
function kindOfLiteral(literal: Literal, term: Term, holder: Node): string {
  const { value, datatype } = literal;
  const text = String(value);
  const declared = datatypeOf(datatype)?.kind;
  if (datatype === "@json") return RDF_JSON;
  if (typeof value === "boolean" || (declared === "boolean" && booleanIn(text) !== undefined)) return XSD_BOOLEAN;
  // A float that is 4 today may be 4.5 tomorrow.
  if (declared === "number" && datatype?.startsWith(XSD) && isWellTyped(text, datatype)) return datatype;
  if (typeof value === "number" || (declared === "number" && numberIn(text) !== undefined))
    return Number.isInteger(Number(value)) ? XSD_INTEGER : XSD_DOUBLE;
  if (isTranslation(literal, term, holder)) return RDF_LANG_STRING;
  if (/^\d{4}-\d\d-\d\dT/.test(text) && normalizeDateTime(text) !== undefined) return XSD_DATE_TIME;
  if (datatype?.startsWith(XSD) && declared === "string") return datatype;
  return /^https?:\/\/\S+$/.test(text) ? URL_TEXT : XSD_STRING;
}

/** The key or type name that most often stood for a term. */
export function usualKey({ keys }: Usage): string {
  return [...keys].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}
