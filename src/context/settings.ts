// The entries of a context that are not terms.
import { ActivityGraphError } from "../graph/errors.js";
import { hasScheme, isBlankId, resolveIri } from "../graph/iri.js";
import type { Json } from "../graph/json.js";
import type { ActiveContext } from "./active-context.js";
import { checkLength } from "./definitions.js";
import type { ContextSources } from "./sources.js";

/** In the order in which they apply. */
export const SETTINGS = ["@version", "@base", "@vocab", "@language", "@direction", "@propagate", "@protected"] as const;

export function isSetting(key: string): boolean {
  return key.startsWith("@") && (key === "@import" || (SETTINGS as readonly string[]).includes(key));
}

function demand(holds: boolean, code: string, message: string): asserts holds {
  if (!holds) throw new ActivityGraphError(code, message);
}

export function applySetting(
  context: ActiveContext,
  key: (typeof SETTINGS)[number],
  value: Json,
  sources: ContextSources,
  isRemote: boolean,
): void {
  const isModern = context.policy.processingMode === "json-ld-1.1";
  const againstBase = (reference: string): string => {
    const base = hasScheme(reference) ? null : context.base === undefined ? sources.base() : context.base;
    return base ? resolveIri(reference, base) : reference;
  };
  switch (key) {
    case "@version":
      demand(value === 1.1, "invalid @version value", "@version must be the number 1.1.");
      demand(isModern, "processing mode conflict", "@version 1.1 conflicts with the processing mode json-ld-1.0.");
      break;
    case "@base": {
      if (isRemote) break;
      const base = typeof value === "string" ? againstBase(value) : value;
      demand(
        base === null || (typeof base === "string" && hasScheme(base)),
        "invalid base IRI",
        "@base must be an IRI or null.",
      );
      context.base = base;
      break;
    }
    case "@vocab": {
      demand(value === null || typeof value === "string", "invalid vocab mapping", "@vocab must be an IRI or null.");
      if (value === null) {
        context.vocab = undefined;
        break;
      }
      demand(
        isModern || hasScheme(value) || isBlankId(value),
        "invalid vocab mapping",
        "@vocab must be an absolute IRI.",
      );
      const iri = context.definitions.get(value)?.iri ?? context.expandPrefix(value);
      if (hasScheme(iri) || isBlankId(iri)) context.vocab = iri;
      else context.vocab = context.vocab === undefined ? againstBase(iri) : context.vocab + iri;
      break;
    }
    case "@language":
      demand(
        value === null || typeof value === "string",
        "invalid default language",
        "@language must be a language tag or null.",
      );
      context.language = value ?? undefined;
      break;
    case "@direction":
      demand(isModern, "invalid context entry", "@direction needs JSON-LD 1.1.");
      demand(
        value === null || value === "ltr" || value === "rtl",
        "invalid base direction",
        '@direction must be "ltr", "rtl" or null.',
      );
      context.direction = value ?? undefined;
      break;
    case "@propagate":
    case "@protected":
      demand(isModern, "invalid context entry", `${key} needs JSON-LD 1.1.`);
      demand(typeof value === "boolean", `invalid ${key} value`, `${key} must be true or false.`);
  }
  checkLength(context.base, context.vocab);
}
