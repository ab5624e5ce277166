import { ActivityGraphError } from "../graph/errors.js";
import { mendLanguageTag } from "../graph/language.js";

interface InLanguage {
  readonly language: string | undefined;
}

/**
 * Sorts texts for a reader, the best first. For each of the reader's ranges in turn come the tag
 * itself, its longer forms (filtering, RFC 4647 section 3.3), then the same for each shorter form
 * (lookup, section 3.4). The rest follow by tag, so that the order of the sender's keys plays no part.
 */
export function byPreference<T extends InLanguage>(texts: readonly T[], languages: readonly string[] = []): T[] {
  if (!Array.isArray(languages) || languages.some((range) => typeof range !== "string"))
    throw new ActivityGraphError(
      "invalid-option",
      'languages must be an array of language tags, such as ["fr", "en"].',
    );
  const tests = languages
    .flatMap(fallbacksOf)
    .flatMap((range) => [
      (tag: string): boolean => tag === range.join("-"),
      (tag: string): boolean => isInRange(tag.split("-"), range),
    ]);
  const ranked = texts.map((text) => {
    const tag = text.language?.toLowerCase();
    const rank = tag === undefined ? -1 : tests.findIndex((test) => test(tag));
    return { text, tag: tag ?? "~", rank: rank < 0 ? tests.length : rank };
  });
  ranked.sort((one, other) => one.rank - other.rank || Number(one.tag > other.tag) - Number(one.tag < other.tag));
  return ranked.map(({ text }) => text);
}

/** A range and its shorter forms, as subtags. Lookup skips a bare wildcard. */
function fallbacksOf(range: string): string[][] {
  const subtags = (mendLanguageTag(range) ?? range).toLowerCase().split("-");
  return subtags
    .map((_, dropped) => subtags.slice(0, subtags.length - dropped))
    .filter((form) => (form.at(-1) as string).length > 1);
}

/** Extended filtering, RFC 4647 section 3.3.2. */
function isInRange(tag: string[], [primary, ...rest]: string[]): boolean {
  if (primary !== "*" && primary !== tag[0]) return false;
  let position = 1;
  for (const subtag of rest.filter((part) => part !== "*")) {
    while (tag[position] !== subtag) if ((tag[position++]?.length ?? 1) === 1) return false;
    position++;
  }
  return true;
}
