export const AS_CONTEXT = "https://www.w3.org/ns/activitystreams";
export const AS = "https://www.w3.org/ns/activitystreams#";
export const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
export const OWL = "http://www.w3.org/2002/07/owl#";
export const XSD = "http://www.w3.org/2001/XMLSchema#";
export const I18N = "https://www.w3.org/ns/i18n#";

/** The library's own namespace. Users store these IRIs, so `docs/rdf.md` fixes their meaning. */
export const AG = "urn:activitygraph:";

/** The collection that stands for everybody. */
export const PUBLIC = "https://www.w3.org/ns/activitystreams#Public";

// Written out, because a literal compares by pointer with the IRIs of terms.
export const RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
export const RDF_FIRST = `${RDF}first`;
export const RDF_REST = `${RDF}rest`;
export const RDF_NIL = `${RDF}nil`;
export const RDF_JSON = `${RDF}JSON`;
export const RDF_LANG_STRING = `${RDF}langString`;
export const XSD_STRING = `${XSD}string`;
export const XSD_BOOLEAN = `${XSD}boolean`;
export const XSD_INTEGER = `${XSD}integer`;
export const XSD_DOUBLE = `${XSD}double`;
export const XSD_DATE_TIME = `${XSD}dateTime`;
