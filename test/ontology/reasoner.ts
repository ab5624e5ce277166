// What N3.js's reasoner concludes from the RDFS and OWL rules. It uses none of the library's code.
import { DataFactory, Parser, Reasoner, Store } from "n3";
import { PREFIXES, RDF } from "./support.js";

const { namedNode, quad } = DataFactory;
const TYPE = namedNode(`${RDF}type`);
const own = (name) => namedNode(`urn:rule:${name}`);

// A domain or range only suggests a class, so that the disjointness rule can be applied or not.
const RULES = new Store(
  new Parser({ format: "text/n3" }).parse(`${PREFIXES} @prefix : <urn:rule:> .
  { ?c rdfs:subClassOf ?d . ?x a ?c } => { ?x a ?d } .
  { ?p rdfs:subPropertyOf ?q . ?x ?p ?y } => { ?x ?q ?y } .
  { ?p rdfs:domain ?c . ?x ?p ?y } => { ?x :suggested ?c } .
  { ?p rdfs:range ?c . ?x ?p ?y } => { ?y :suggested ?c } .
  { ?c owl:equivalentClass ?d } => { ?c rdfs:subClassOf ?d . ?d rdfs:subClassOf ?c } .
  { ?p owl:equivalentProperty ?q } => { ?p rdfs:subPropertyOf ?q . ?q rdfs:subPropertyOf ?p } .
  { ?p owl:inverseOf ?q } => { ?q owl:inverseOf ?p } .
  { ?p owl:inverseOf ?q . ?x ?p ?y } => { ?y ?q ?x } .
  { ?x owl:sameAs ?y } => { ?y owl:sameAs ?x } .
  { ?x owl:sameAs ?y . ?x ?p ?o } => { ?y ?p ?o } .
  { ?x owl:sameAs ?y . ?s ?p ?x } => { ?s ?p ?y } .

  { ?c owl:unionOf ?l . ?l rdf:first ?m } => { ?m rdfs:subClassOf ?c } .
  { ?c owl:unionOf ?l . ?l rdf:rest ?r } => { ?c owl:unionOf ?r } .
  { ?c owl:intersectionOf ?l . ?l rdf:first ?m } => { ?c rdfs:subClassOf ?m . ?c :part ?m } .
  { ?c owl:intersectionOf ?l . ?l rdf:rest ?r } => { ?c owl:intersectionOf ?r } .
  { ?c :anonymous true . ?c :part ?m . ?x :suggested ?c } => { ?x :suggested ?m } .

  { ?c owl:disjointWith ?d } => { ?d owl:disjointWith ?c } .
  { ?c owl:disjointWith ?d . ?e rdfs:subClassOf ?c } => { ?e owl:disjointWith ?d } .
`),
);
const DISJOINT = namedNode("http://www.w3.org/2002/07/owl#disjointWith");
const TRUE = DataFactory.literal("true", namedNode("http://www.w3.org/2001/XMLSchema#boolean"));

function saturate(store) {
  for (let size = -1; size !== store.size; new Reasoner(store).reason(RULES)) size = store.size;
}

/**
 * The closure of some triples under an ontology, with the disjointness rule: a suggested class is
 * withheld if it is disjoint with a stated type. `withheld` counts how often that happened.
 */
export function closureOf(triples, ontology) {
  const store = new Store([...triples, ...ontology]);
  for (const { subject, predicate, object } of triples)
    if (predicate.equals(TYPE)) store.add(quad(subject, own("stated"), object));
  for (const { subject } of ontology)
    if (subject.termType === "BlankNode") store.add(quad(subject, own("anonymous"), TRUE));
  saturate(store);
  let withheld = 0;
  for (const { subject, object } of store.getQuads(null, own("suggested"), null, null)) {
    if (object.termType !== "NamedNode") continue;
    const stated = store.getObjects(subject, own("stated"), null);
    if (stated.some((type) => store.has(quad(type, DISJOINT, object)))) withheld++;
    else store.add(quad(subject, TYPE, object));
  }
  saturate(store);
  return { store, withheld };
}

/** What the closure says of a node, without the rules' own statements and without anonymous classes. */
export function statementsAbout(store, node) {
  return store
    .getQuads(node, null, null, null)
    .filter(({ predicate }) => !/^urn:rule:|owl#sameAs$/.test(predicate.value))
    .filter(({ predicate, object }) => !predicate.equals(TYPE) || object.termType === "NamedNode");
}
