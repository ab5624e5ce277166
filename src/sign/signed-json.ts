// What proofs and Linked Data signatures share: the JSON that they stand in, and who may sign it.
import { ActivityGraphError, quoted } from "../graph/errors.js";
import { countKeys, isObject, type Json, type JsonObject } from "../graph/json.js";
import { type Limits, limitExceeded, withLimits } from "../graph/limits.js";
import { originOf, sameOrigin } from "../graph/origin.js";
import { defaultProcessor, engineOf } from "../processor/processor.js";
import { copyInput, textOf } from "../read/input.js";
import { syntaxError } from "../read/json-text.js";
import { checkContainers, countKeysInText, findDuplicateKeys } from "../read/text-scans.js";
import type { Document } from "../view/document.js";
import type { View } from "../view/types.js";
import { malformed } from "./failures.js";
import { allVersionsOf, nodesUnder } from "./key-lookup.js";
import { refuseRestructuring } from "./restructuring.js";
import type { ReadOptions, Signer } from "./types.js";

/** A private copy of the input as JSON, with no repairs. */
export async function readJson(input: unknown, options: ReadOptions): Promise<JsonObject> {
  const limits = withLimits(engineOf(options.processor ?? defaultProcessor).limits, options.limits);
  const text = textOf(input, limits);
  const json = text === undefined ? copyInput(input, limits) : await parseText(text, limits);
  if (isObject(json)) return json;
  throw new ActivityGraphError("not-an-object", "A signed document is one JSON object.");
}

async function parseText(text: string, limits: Limits): Promise<Json> {
  checkContainers(text, limits);
  let json: Json;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    throw await syntaxError(text, cause, limits);
  }
  const keyCount = countKeys(json, limits.depth);
  if (keyCount < 0) throw limitExceeded("depth", limits);
  const [duplicate] = countKeysInText(text) > keyCount ? findDuplicateKeys(text, limits) : [];
  if (duplicate === undefined) return json;
  throw malformed(`The key at ${quoted(duplicate.path)} stands twice, and only one of its values can be signed.`);
}

/** Parses JSON that is, or will be, under a signature. */
export async function parseSigned(
  json: JsonObject,
  mode: "lenient" | "strict",
  options: ReadOptions,
): Promise<Document> {
  const { processor = defaultProcessor, documentLoader, limits } = options;
  const document = await processor.parse(json, { mode, documentLoader, limits, defendAs2: true });
  refuseRestructuring(document);
  return document;
}

/** A valid signature by a stranger proves nothing about a document (FEP-fe34, "Ownership"). */
export function checkAuthor(root: View, { owner }: Signer): void {
  const isDid = owner.startsWith("did:");
  const isSigner = ({ id }: View): boolean => (isDid ? originOf(id ?? "") === owner : id === owner);
  const refuse = (reason: string) =>
    new ActivityGraphError("signer-not-author", `The document is signed by ${quoted(owner)}, ${reason}.`);
  // A portable actor lists the keys of its gateways, for their HTTP requests alone (FEP-ef61).
  if (!isDid && originOf(owner)?.startsWith("did:")) throw refuse("with a key other than that of its DID");
  if (root.id !== undefined && !sameOrigin(root.id, owner))
    throw refuse(`but its id ${quoted(root.id)} has another origin`);
  const actors = nodesUnder(root, ["actor"]);
  if (!nodesUnder(allVersionsOf(root), ["actor"]).every(isSigner)) throw refuse("who is not its actor");
  const authors = nodesUnder(root, ["attributedTo"]);
  // A video may be attributed to both a person and their channel; either may sign it.
  const candidates = root.is("Actor") ? [root] : actors.length > 0 ? actors : authors.length > 0 ? authors : [root];
  if (!candidates.some(isSigner)) throw refuse("who is not its author");
}
