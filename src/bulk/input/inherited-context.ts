// Reads an item of a collection as a document that stands alone, with the collection's context as its own.
import { asArray, isObject, type Json } from "../../graph/json.js";
import { engineOf, type Processor } from "../../processor/processor.js";
import { type SharedContext, sharedContextOf } from "../../read/shared-context.js";
import type { Document } from "../../view/document.js";
import type { ParseOptions } from "../../view/options.js";

/** The context is often longer than the item, so it is parsed once for all items. */
let latest: (SharedContext & { readonly text: string }) | undefined;

/** A context of the item's own applies after the inherited one, unless it only repeats it. */
function withBothContexts(text: string, inherited: readonly Json[]): string | Json {
  let json: Json;
  try {
    json = JSON.parse(text);
  } catch {
    // `parse` says what is wrong with it.
    return text;
  }
  if (!isObject(json) || json["@context"] === undefined) return text;
  const own = asArray(json["@context"]);
  const isRepeated = JSON.stringify(own.slice(0, inherited.length)) === JSON.stringify(inherited);
  return isRepeated ? text : { ...json, "@context": [...inherited, ...own] };
}

export function parseInheriting(
  text: string,
  context: string,
  processor: Processor,
  options?: ParseOptions,
): Promise<Document> {
  if (latest?.text !== context) latest = { ...sharedContextOf(context), text: context };
  const input = text.includes('@context"') ? withBothContexts(text, asArray(latest.json)) : text;
  return engineOf(processor).parse(input, options, latest);
}
