import { PREFIXES } from "../ontology/support.js";

export const MARKUP =
  "*/ export const broken = ; /* @deprecated {@link x} <script>alert(1)</script> [a](https://example.com) ![b](x) | `c` **d** &amp; \\| www.example.com a@example.com\n# Heading\u2028$x$";

/** An ontology with every kind of term, and with names and texts that are awkward in some output. */
export const KITCHEN = `${PREFIXES}
ex:Recipe a owl:Class ; rdfs:subClassOf as:Article ; rdfs:label ${JSON.stringify(MARKUP)} ; rdfs:comment ${JSON.stringify(MARKUP)} .
ex:Soup rdfs:subClassOf ex:Recipe .
ex:Oven a owl:Class .
ex:Album rdfs:subClassOf as:Collection .
ex:Note rdfs:subClassOf as:Object .
as:Video rdfs:subClassOf ex:Visual .
ex:servings a owl:FunctionalProperty ; rdfs:domain ex:Recipe ; rdfs:range xsd:integer .
ex:vegan a owl:DeprecatedProperty ; rdfs:domain ex:Recipe ; rdfs:range xsd:boolean .
ex:tested rdfs:domain ex:Recipe ; rdfs:range xsd:dateTime .
ex:tip rdfs:domain ex:Recipe ; rdfs:range [ owl:unionOf (xsd:string rdf:langString) ] .
ex:steps a ag:ListProperty ; rdfs:domain ex:Recipe ; rdfs:range xsd:string .
ex:ovens a ag:PluralProperty ; rdfs:domain ex:Recipe ; rdfs:range ex:Oven .
ex:usedFor owl:inverseOf ex:ovens .
ex:heat rdfs:domain ex:Oven ; rdfs:range [ owl:unionOf (xsd:double xsd:string) ] .
ex:rating rdfs:domain as:Object ; rdfs:range xsd:double .
ex:anything a rdf:Property .
ex:prep-time rdfs:domain ex:Recipe ; rdfs:range xsd:duration .
ex:description rdfs:domain ex:Recipe ; rdfs:range xsd:string .
ex:content rdfs:domain ex:Recipe ; rdfs:range xsd:integer .
ex:type rdfs:domain ex:Recipe ; rdfs:range xsd:string .
ex:length rdfs:domain ex:Recipe ; rdfs:range xsd:integer .
ex:odd rdfs:domain ex:Recipe ; rdfs:range xsd:string ; ag:name "a\\"b\`|c\\\\" .
`;
