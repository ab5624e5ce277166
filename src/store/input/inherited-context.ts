// Reads an item of a collection as a document that stands alone, with the collection's context as its own.
import { Graph } from "../../graph/graph.js";
import { asArray, isObject, type Json } from "../../graph/json.js";
import { engineOf, type Processor } from "../../processor.js";
import { readDocument } from "../../read/document.js";
import { countKeysInText } from "../../read/json-text.js";
import { type Document, GraphDocument } from "../../view/document.js";
import type { ParseOptions } from "../../view/engine.js";

/** The context is often longer than the item, so it is parsed once for all items. */
let latest: { text: string; json: Json; keyCount: number } | undefined;

function parsedContext(text: string): NonNullable<typeof latest> {
  if (latest?.text !== text) latest = { text, json: JSON.parse(text), keyCount: countKeysInText(text) + 1 };
  return latest;
}

/** What `parse` does for a sound item without options. Undefined leaves the item to `parse` itself. */
function readPlainly(text: string, context: string, processor: Processor): Document | undefined {
  const engine = engineOf(processor);
  const { resolver, start } = engine.scope(new Graph());
  const inherited = parsedContext(context);
  try {
    const json: Json = JSON.parse(text);
    if (!isObject(json) || "@context" in json) return undefined;
    json["@context"] = inherited.json;
    const { graph, diagnostics, keyCount } = readDocument(json, start, resolver, true);
    const mayRepeatKeys = countKeysInText(text) + inherited.keyCount > keyCount;
    return mayRepeatKeys ? undefined : new GraphDocument(engine.scope(graph), diagnostics);
  } catch {
    return undefined;
  }
}

/** A context of the item's own applies after the inherited one, unless it only repeats it. */
function withContext(text: string, context: string): string {
  let json: Json;
  try {
    json = JSON.parse(text);
  } catch {
    return text;
  }
  if (!isObject(json) || Object.keys(json).length === 0) return text;
  const own = json["@context"];
  if (own === undefined) return `{"@context":${context},${text.slice(1)}`;
  const inherited = asArray(parsedContext(context).json);
  const isRepeated = JSON.stringify(asArray(own).slice(0, inherited.length)) === JSON.stringify(inherited);
  return isRepeated ? text : JSON.stringify({ ...json, "@context": [...inherited, ...asArray(own)] });
}

const isPlain = ({ mode, ...others }: ParseOptions): boolean =>
  mode !== "strict" && Object.values(others).every((value) => value === undefined);

export async function parseInheriting(
  text: string,
  context: string,
  processor: Processor,
  options: ParseOptions = {},
): Promise<Document> {
  // The reader has checked the item's size, and the inherited context does not count towards it.
  const unlimited = (): ParseOptions => ({
    ...options,
    limits: { ...options.limits, bytes: Number.POSITIVE_INFINITY },
  });
  return (
    (isPlain(options) ? readPlainly(text, context, processor) : undefined) ??
    processor.parse(withContext(text, context), unlimited())
  );
}
