import { ActivityGraphError, quoted } from "../graph/errors.js";
import { type Claim, signedMessage } from "./algorithms.js";
import { didKeySigner, findKey, type KeySearch } from "./key-lookup.js";
import { presentOf } from "./time.js";
import type { Signer, VerifyOptions } from "./types.js";

/** Shorter keys have been factored in public. */
const SHORTEST_RSA = 1024;

export interface KeyUse extends Pick<KeySearch, "listedUnder"> {
  readonly allowsDidKey?: boolean;
  /** What may have gone wrong, for a signature that does not match. */
  readonly advice: string;
}

/** Finds who made a signature, and which of its possible messages they signed. */
export async function authenticate(
  claim: Claim,
  { listedUnder, allowsDidKey, advice }: KeyUse,
  options: VerifyOptions,
): Promise<{ signer: Signer; message: Uint8Array }> {
  const { keyId } = claim;
  const check = (signer: Signer) => {
    const message = signedMessage(claim, signer.publicKey);
    if (message !== undefined) return { signer, message };
    throw new ActivityGraphError(
      "signature-invalid",
      `The signature does not match the key ${quoted(keyId)}. ${advice}`,
    );
  };
  if (keyId.startsWith("did:key:")) {
    if (allowsDidKey) return check(didKeySigner(keyId));
    throw new ActivityGraphError("key-not-owned", "A did:key belongs to no actor, and can only make a proof.");
  }
  const { load, minRsaBits } = options;
  if (typeof load !== "function")
    throw new ActivityGraphError("invalid-option", `Pass a load function, to find the key ${quoted(keyId)}.`);
  if (minRsaBits !== undefined && !(minRsaBits >= SHORTEST_RSA))
    throw new ActivityGraphError("invalid-option", `minRsaBits must be a number from ${SHORTEST_RSA} up.`);
  const search = { listedUnder, load, minRsaBits, now: presentOf(options) };
  try {
    return check(await findKey(keyId, { ...search, fresh: false }));
  } catch (error) {
    if (!mayBeStale(error)) throw error;
    return check(await findKey(keyId, { ...search, fresh: true }));
  }
}

/** Whether a cached copy from before a key was replaced would fail in this way. */
function mayBeStale(error: unknown): boolean {
  return error instanceof ActivityGraphError && error.code !== "key-unavailable" && error.code !== "invalid-option";
}
