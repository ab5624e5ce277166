import type * as RDF from "@rdfjs/types";
import { DataFactory, termFromId } from "n3";
import { asArray, type Json, type JsonObject } from "../../graph/json.js";
import { quad } from "../../graph/rdf-terms.js";
import { engineOf, type Processor } from "../../processor.js";
import type { Document } from "../../view/document.js";
import type { ParseOptions } from "../../view/engine.js";
import type { GoodItem, JsonItem, RdfItem } from "./items.js";

export function quadsOfItem({ terms }: RdfItem): RDF.Quad[] {
  const term = (index: number): RDF.Term => termFromId(terms[index] as string, DataFactory);
  const quads: RDF.Quad[] = [];
  for (let index = 0; index < terms.length; index += 4)
    quads.push(quad(term(index), term(index + 1), term(index + 2), term(index + 3)));
  return quads;
}

/** The item as a document that stands alone. A context of its own applies after the inherited one. */
function withContext(text: string, context: string): string | JsonObject {
  if (!/^\{\s*"/.test(text)) return text;
  if (text.includes('"@context"')) {
    const json: JsonObject = JSON.parse(text);
    const own = json["@context"];
    if (own !== undefined) {
      const inherited = asArray(JSON.parse(context) as Json);
      const start = JSON.stringify(asArray(own).slice(0, inherited.length));
      return start === JSON.stringify(inherited) ? text : { ...json, "@context": [...inherited, ...asArray(own)] };
    }
  }
  return `{"@context":${context},${text.slice(1)}`;
}

async function parseInheriting(
  { text }: JsonItem,
  context: string,
  processor: Processor,
  options: ParseOptions | undefined,
): Promise<Document> {
  // The inherited context does not count towards the item's size.
  const limit = options?.limits?.bytes ?? engineOf(processor).limits.bytes;
  const isNearLimit = (text.length + context.length + 16) * 3 > limit;
  const limits = isNearLimit && { ...options?.limits, bytes: limit + Buffer.byteLength(context) + 16 };
  try {
    return await processor.parse(withContext(text, context), limits ? { ...options, limits } : options);
  } catch (error) {
    // A syntax error is told by its position in the item's own text.
    if (error instanceof SyntaxError || (error as { code?: string }).code === "invalid-json")
      await processor.parse(text, options);
    throw error;
  }
}

export function parseItem(item: GoodItem, processor: Processor, options?: ParseOptions): Promise<Document> {
  if ("terms" in item) return processor.fromQuads(quadsOfItem(item));
  if (item.context === undefined) return processor.parse(item.text, options);
  return parseInheriting(item, item.context, processor, options);
}
