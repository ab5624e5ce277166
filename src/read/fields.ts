// Properties whose term has a container, or whose value is not a plain string.
import type { ActiveContext } from "../context/active-context.js";
import { quoted } from "../graph/errors.js";
import { asArray, isObject, type Json } from "../graph/json.js";
import { Container, MAP_CONTAINERS, type Term, unboundTerm } from "../graph/term.js";
import { itemOf, List, Literal, Node, type Value, type Values, valuesOf } from "../graph/values.js";
import { checkReversible } from "./keywords.js";
import { keptAsIs, looksLikeLanguageMap, readLanguageMap } from "./languages.js";
import { inGraph, readMap } from "./maps.js";
import type { Field, Walker } from "./walker.js";

export function readField(
  walker: Walker,
  json: Json,
  term: Term,
  context: ActiveContext,
  node: Node,
): Field | undefined {
  const { reading } = walker;
  if (term.origin === "ignored") return undefined;
  if (term.isAside) return [term, keptAsIs(json, reading)];
  if (term.coercion === "@json") {
    reading.skip(json);
    const literal = new Literal(json, "@json");
    return [term, term.container & Container.list ? new List([literal]) : literal];
  }
  if (json === null) return undefined;
  if (reading.lenient) {
    const repaired =
      (isMisshapenText(json, term) ? repairText(walker, json, term, context, node) : undefined) ??
      keepNestedArrays(walker, json, term);
    if (repaired !== undefined) return repaired;
  }
  const values = term.isPlain
    ? walker.values(json, term, context, node)
    : readContainer(walker, json, term, context, node);
  if (values === undefined) return undefined;
  if (term.reverse && node.role !== "reverse") checkReversible(term, values, node, reading);
  return [term, values];
}

function readContainer(walker: Walker, json: Json, term: Term, context: ActiveContext, node: Node): Values | undefined {
  const { container } = term;
  if (isObject(json)) {
    if (container & Container.language) return readLanguageMap(json, term, context, walker.reading);
    if (container & MAP_CONTAINERS) return readMap(walker, json, term, context, node);
  }
  if (container & Container.list && Array.isArray(json)) return walker.list(json, term, context, node);
  const values = walker.values(json, term, context, node);
  if (values === undefined) return undefined;
  if (container & Container.list) return values instanceof List ? values : new List(asArray(values));
  if (!(container & Container.graph) || container & MAP_CONTAINERS) return values;
  const wrap = (value: Value) =>
    value instanceof Node || !walker.reading.lenient ? inGraph(value, term, node) : value;
  return Array.isArray(values) ? values.map(wrap) : wrap(values);
}

/** Language maps under the plain key or inside an array, and plain text under the key for a map. */
function isMisshapenText(json: Json, term: Term): boolean {
  if (term.container & Container.language) return !isObject(json);
  return term.traits.values === "text" && asArray(json).some(looksLikeLanguageMap);
}

function repairText(walker: Walker, json: Json, term: Term, context: ActiveContext, node: Node): Field | undefined {
  const isMapKey = (term.container & Container.language) !== 0;

  const { reading } = walker;
  const members = asArray(json);
  if (members.length === 0) return undefined;
  if (isMapKey)
    reading.report(
      "language-map-invalid",
      `${quoted(term.key)} should be one object with a key for each language; its text was kept.`,
    );
  else
    reading.report(
      "language-map-misplaced",
      `A language map stands under ${quoted(term.key)}; it was read as a language map.`,
    );
  const level = json === members ? reading.enter() : undefined;
  const values = members.flatMap((member, index) => {
    if (level !== undefined) reading.path[level] = index;
    const read = looksLikeLanguageMap(member)
      ? readLanguageMap(member, term, context, reading)
      : walker.values(member, term, context, node);
    return read === undefined ? [] : valuesOf(read).map((value) => itemOf(term, value));
  });
  if (level !== undefined) reading.leave();
  return [unboundTerm(term.iri), values.length === 1 ? (values[0] as Values) : values];
}

/** JSON-LD would flatten the coordinates of a polygon, so unknown data with nested arrays stays JSON. */
function keepNestedArrays(walker: Walker, json: Json, term: Term): Field | undefined {
  if (
    !Array.isArray(json) ||
    term.isLink ||
    term.container !== 0 ||
    term.traits.values !== undefined ||
    !json.some(Array.isArray)
  )
    return undefined;
  return [term, keptAsIs(json, walker.reading)];
}
