// Drafts an ontology for the terms of a survey that are not known.
import { groupBy } from "../../graph/collections.js";
import { exportIri, hasScheme } from "../../graph/iri.js";
import {
  AG,
  AS,
  OWL,
  RDF,
  RDF_LANG_STRING,
  RDFS,
  XSD,
  XSD_DATE_TIME,
  XSD_DOUBLE,
  XSD_INTEGER,
  XSD_STRING,
} from "../../graph/namespaces.js";
import { localName } from "../../ontology/declarations.js";
import { compactIri } from "../../ontology/names.js";
import type { Ontology } from "../../ontology/ontology.js";
import { NODE, type Tally, UNTYPED, URL_TEXT, type Usage, usualKey } from "./tally.js";

const PREFIXES = new Map(
  Object.entries({ as: AS, rdf: RDF, rdfs: RDFS, owl: OWL, xsd: XSD, schema: "http://schema.org/", ag: AG }),
);
/** More classes than this say little about where a property belongs. */
const MOST_CLASSES = 6;

// An IRI is the sender's text, so nothing in it may end the brackets.
function iriText(iri: string): string {
  const short = compactIri(iri, PREFIXES);
  if (short !== iri && /^\w+:\w+$/.test(short)) return short;
  return `<${exportIri(iri).replace(/[\0- <>"{}|^`\\]/g, encodeURIComponent)}>`;
}

const unionText = (iris: string[]): string =>
  iris.length === 1 ? iriText(iris[0] as string) : `[ owl:unionOf ( ${iris.map(iriText).join(" ")} ) ]`;

/** A statement about RDF's or OWL's own terms would change what axioms mean. */
const isDraftable = (iri: string): boolean =>
  hasScheme(iri) &&
  ![RDF, RDFS, OWL, XSD].some((namespace) => iri.startsWith(namespace)) &&
  !/^urn:activitygraph:\w+$/.test(iri);

export function draftOntology({ usages, documents, ontology }: Tally): string {
  const drafted = new Map<string, Usage>();
  // An IRI that is used both as a type and as a property is drafted as the commoner of the two.
  for (const usage of usages)
    if (usage.status !== "known" && isDraftable(usage.iri) && !drafted.has(usage.iri)) drafted.set(usage.iri, usage);
  const names = new Set(ontology.names.keys());
  const block = (usage: Usage, axioms: string[]): string =>
    `${iriText(usage.iri)} ${axioms.join(" ;\n  ")} ;\n  rdfs:comment "Seen in ${usage.documents} of ${documents} documents." .\n`;
  const blocks = [...groupBy(drafted.values(), termKey).values()].flatMap((spellings) => {
    const usage = spellings.reduce(pooled);
    const isClass = usage.kind === "class";
    const axioms = [...(isClass ? classAxioms(usage) : propertyAxioms(usage)), ...naming(usage, names, ontology)];
    const same = `owl:equivalent${isClass ? "Class" : "Property"} ${iriText(usage.iri)}`;
    return [block(usage, axioms), ...spellings.slice(1).map((other) => block(other, [same]))];
  });
  const prefixes = [...PREFIXES].map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> .\n`).join("");
  const heading = "# A draft by activitygraph survey. It has only what the documents showed, so check each term.\n";
  return [heading, prefixes, ...blocks].join("\n");
}

/** Senders write one namespace with http or https, and end it with # or /. Such spellings are one term. */
const termKey = ({ kind, iri }: Usage): string => `${kind} ${iri.replace(/^https:/, "http:").replace(/\/?#/, "/")}`;

/** The commoner spelling, with the evidence of both. */
const pooled = (usual: Usage, other: Usage): Usage => ({
  ...usual,
  subjects: new Set([...usual.subjects, ...other.subjects]),
  objects: new Set([...usual.objects, ...other.objects]),
  values: new Set([...usual.values, ...other.values]),
  declared: new Set([...usual.declared, ...other.declared]),
  shape: usual.shape === "single" || other.shape === "list" ? other.shape : usual.shape,
  parents: usual.parents.filter((parent) => other.parents.includes(parent)),
});

function classAxioms({ parents: [parent] }: Usage): string[] {
  return ["a owl:Class", ...(parent === undefined ? [] : [`rdfs:subClassOf ${iriText(parent)}`])];
}

function propertyAxioms(usage: Usage): string[] {
  // Contexts are often wrong, so they decide only where every array was empty.
  const kinds = commonKinds(usage.values.size > 0 ? usage.values : usage.declared);
  const hasNodes = kinds.includes(NODE);
  const isObject = hasNodes && kinds.length === 1;
  const type = isObject
    ? "owl:ObjectProperty"
    : hasNodes || kinds.length === 0
      ? "rdf:Property"
      : "owl:DatatypeProperty";
  const shape = { single: "", array: ", ag:PluralProperty", list: ", ag:ListProperty" }[usage.shape];
  const range = isObject
    ? bound("range", usage.objects)
    : type === "rdf:Property"
      ? []
      : [`rdfs:range ${unionText(kinds)}`];
  return [`a ${type}${shape}`, ...bound("domain", usage.subjects), ...range];
}

/** The fewest kinds that hold all the values: an address or a date among other strings is a string. */
function commonKinds(seen: ReadonlySet<string>): string[] {
  const kinds = new Set(seen);
  const hasText = kinds.has(XSD_STRING) || kinds.has(RDF_LANG_STRING);
  if (kinds.delete(URL_TEXT)) kinds.add(hasText ? XSD_STRING : NODE);
  if (hasText) kinds.delete(XSD_DATE_TIME);
  if (kinds.has(XSD_DOUBLE)) kinds.delete(XSD_INTEGER);
  return [...kinds].sort();
}

/** If some nodes stated no type, a domain or range would give them one. The classes are then only hints. */
function bound(side: "domain" | "range", seen: ReadonlySet<string>): string[] {
  const classes = [...seen].filter(isDraftable).sort();
  if (classes.length === 0 || classes.length > MOST_CLASSES) return [];
  if (seen.has(UNTYPED) || classes.length < seen.size)
    return [`schema:${side}Includes ${classes.map(iriText).join(", ")}`];
  return [`rdfs:${side} ${unionText(classes)}`];
}

/** A term goes by the key that documents use. The draft takes no name that is in use, so loading it changes no getter. */
function naming(usage: Usage, taken: Set<string>, { prefixes }: Ontology): string[] {
  const { iri, status, values } = usage;
  const key = values.has(RDF_LANG_STRING) ? usualKey(usage).replace(/Map$/, "") : usualKey(usage);
  const name = /^[A-Za-z_][\w-]*$/.test(key) ? key : localName(iri);
  if (name !== "" && taken.size !== taken.add(name).size)
    return name === localName(iri) ? [] : [`ag:name ${JSON.stringify(name)}`];
  // The name that is taken finds a key without a definition already.
  return status === "undefined"
    ? ["a ag:UnnamedTerm"]
    : [`ag:name ${JSON.stringify(compactIri(exportIri(iri), prefixes))}`];
}
