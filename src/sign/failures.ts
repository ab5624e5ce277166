import { ActivityGraphError } from "../graph/errors.js";

/** Each further signature may cost requests for its key, so only this many are tried. */
const MOST_SIGNATURES = 3;

export function malformed(message: string, cause?: unknown): ActivityGraphError {
  return new ActivityGraphError("signature-malformed", message, { cause });
}

export function unsupported(message: string): ActivityGraphError {
  return new ActivityGraphError("signature-unsupported", message);
}

/** The result for the first signature that verifies, or else the most telling failure. */
export async function firstVerified<S, R>(signatures: readonly S[], verify: (signature: S) => Promise<R>): Promise<R> {
  const failures: ActivityGraphError[] = [];
  for (const signature of signatures.slice(0, MOST_SIGNATURES)) {
    try {
      return await verify(signature);
    } catch (error) {
      if (!(error instanceof ActivityGraphError)) throw error;
      failures.push(error);
    }
  }
  throw failures.find(({ code }) => code !== "signature-unsupported") ?? failures[0];
}
