import type { ActiveContext } from "../context/active-context.js";
import { booleanIn, isWellTyped, numberIn } from "../graph/datatypes.js";
import { normalizeDateTime } from "../graph/dates.js";
import type { Json, JsonObject } from "../graph/json.js";
import { AS } from "../graph/namespaces.js";
import type { Ontology } from "../ontology/ontology.js";
import type { Implied, Mapping } from "./mapping.js";
import { isLiteral, type Loss, type Statement, Translation, valuesIn } from "./translation.js";

const HAS_ZONE = /\d:\d\d.*(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)$/i;
/** Some calendars leave out leading zeros: 2025-7-4T9:00+2:00. */
const LONE_DIGIT = /(?<=[-+T ])\d(?!\d)/g;
/** An event lasts through the day on which it ends. */
const DAY = /^\d{4}-\d\d-\d\d$/;

/** Web sites list their keywords in one text, with commas between. */
function keywordsIn(literal: JsonObject): JsonObject[] {
  const words = String(literal["@value"]).split(",");
  return words.flatMap((word) => (word.trim() === "" ? [] : { ...literal, "@value": word.trim() }));
}

/** From any of a mapping's vocabularies to ActivityStreams. What is in none of them stays as it is. */
export class ToAs2 extends Translation {
  constructor(
    mapping: Mapping,
    ontology: Ontology,
    readonly as2: ActiveContext,
    readonly withZone: ((local: string) => string | undefined) | undefined,
  ) {
    super(mapping, ontology);
  }

  #isTarget(iri: string): boolean {
    return !this.mapping.isForeign(iri) || this.mapping.shared.has(iri);
  }

  protected classFor(type: string): Implied | undefined {
    return this.implied(type).find(({ iri }) => this.#isTarget(iri));
  }

  #propertyFor({ property, classes }: Statement): Implied | undefined {
    const pairs = this.pairsOn(classes);
    const own = this.mapping.spelling(property);
    // A place's alternateName is no user name. A node of an unknown class gets the benefit of the doubt.
    if (this.mapping.isForeign(own) && classes.length > 0 && !this.belongsOn(own, classes)) return undefined;
    for (const { iri, isExact } of this.implied(own)) {
      const pair = pairs.find(([, foreign]) => foreign === iri);
      if (pair !== undefined) return { iri: pair[0], isExact };
      if (this.#isTarget(iri)) return { iri, isExact };
    }
    return undefined;
  }

  protected write(statement: Statement): Loss["outcome"] | "kept" {
    const { property, value, out } = statement;
    const target = this.#propertyFor(statement);
    if (target === undefined) return this.#hoist(statement);
    if (target.iri === property && !this.mapping.isForeign(property)) {
      this.put(out, property, isLiteral(value) ? value : this.node(value));
      return "kept";
    }
    if (!target.isExact && this.#isOutranked(statement, target.iri)) return "dropped";
    const outcome = this.#writeValue(out, target.iri, value);
    return outcome === "kept" && !target.isExact ? "approximated" : outcome;
  }

  /** Sites give a headline beside the name, and receivers refuse two texts where they expect one. */
  #isOutranked(statement: Statement, iri: string): boolean {
    const isExactFor = (property: string): boolean => {
      const rival = this.#propertyFor({ ...statement, property });
      return rival?.iri === iri && rival.isExact && valuesIn(statement.source, property).some(isLiteral);
    };
    const keys = Object.keys(statement.source).filter((key) => !key.startsWith("@"));
    return this.ontology.property(iri).kind === "text" && keys.some(isExactFor);
  }

  /** Moves values up from a node that ActivityStreams does without, as a latitude from a place's `geo`. */
  #hoist({ property, value, out }: Statement): Loss["outcome"] {
    let isUsed = false;
    for (const [as2, inner] of this.mapping.chains.get(this.mapping.spelling(property)) ?? []) {
      for (const key of Object.keys(value).filter((key) => key === as2 || this.mapping.spelling(key) === inner))
        for (const member of valuesIn(value, key)) isUsed = this.#writeValue(out, as2, member) !== "dropped" || isUsed;
    }
    return isUsed ? "approximated" : "dropped";
  }

  #writeValue(out: JsonObject, iri: string, value: JsonObject): Loss["outcome"] | "kept" {
    const { kind } = this.ontology.property(iri);
    const takesNodes = kind === "node" || kind === "iri";
    const written = (json: Json | undefined, outcome: "kept" | "approximated" = "kept"): Loss["outcome"] | "kept" => {
      if (json === undefined) return "dropped";
      this.put(out, iri, json);
      return outcome;
    };
    const datatype = this.as2.termsFor(iri)[0]?.datatype;
    const literal = (scalar: Json | undefined): Json | undefined =>
      scalar === undefined ? undefined : { "@value": scalar, ...(datatype && { "@type": datatype }) };
    if (!isLiteral(value) && kind === "string") return this.#writeName(out, iri, value);
    if (!isLiteral(value)) return written(takesNodes || kind === "any" ? this.node(value) : undefined);

    const text = String(value["@value"]);
    // Web sites give a place or an author as its name alone.
    if (takesNodes && /^https?:\/\/\S+$/.test(text)) return written({ "@id": text });
    if (takesNodes) {
      if (kind !== "node" || iri === `${AS}url`) return "dropped";
      const names = iri === `${AS}tag` ? keywordsIn(value) : [value];
      for (const name of names) written({ [`${AS}name`]: [name] });
      return names.length > 0 ? "kept" : "dropped";
    }
    if (kind === "number") {
      const number = numberIn(text);
      return number !== undefined && datatype && !isWellTyped(number, datatype) ? "dropped" : written(literal(number));
    }
    if (kind === "boolean") return written(literal(booleanIn(text)));
    if (datatype && kind === "string" && !isWellTyped(text, datatype)) return "dropped";
    if (kind !== "date")
      return written("@language" in value ? value : literal(kind === "any" ? (value["@value"] as Json) : text));
    const time = text.replace(LONE_DIGIT, "0$&");
    if (HAS_ZONE.test(time.trim())) return written(literal(normalizeDateTime(time)));
    // A day is no moment, and neither is a local time in an unknown zone.
    const isExact = this.withZone !== undefined && time.includes(":");
    const local = iri === `${AS}endTime` && DAY.test(time) ? `${time}T23:59:59` : time;
    return written(literal((this.withZone ?? normalizeDateTime)(local)), isExact ? "kept" : "approximated");
  }

  /** Where only text will do, a node such as a Country stands by its name. */
  #writeName(out: JsonObject, iri: string, node: JsonObject): Loss["outcome"] {
    const key = Object.keys(node).find((key) => this.implied(key).some(({ iri }) => iri === `${AS}name`));
    const name = key === undefined ? undefined : valuesIn(node, key).find(isLiteral);
    return name === undefined || this.#writeValue(out, iri, name) === "dropped" ? "dropped" : "approximated";
  }
}
