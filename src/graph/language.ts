// The grammar of RFC 5646, section 2.1.
const LANGUAGE_TAG = new RegExp(
  "^(?:(?:[a-z]{2,3}(?:-[a-z]{3}){0,3}|[a-z]{4,8})(?:-[a-z]{4})?(?:-(?:[a-z]{2}|\\d{3}))?" +
    "(?:-(?:[a-z\\d]{5,8}|\\d[a-z\\d]{3}))*(?:-[a-wyz\\d](?:-[a-z\\d]{2,8})+)*(?:-x(?:-[a-z\\d]{1,8})+)?" +
    "|x(?:-[a-z\\d]{1,8})+|en-gb-oed|sgn-(?:be-fr|be-nl|ch-de)" +
    "|i-(?:ami|bnn|default|enochian|hak|klingon|lux|mingo|navajo|pwn|tao|tay|tsu))$",
  "i",
);

export const UNDETERMINED = "und";

/** Whether a tag is well-formed BCP 47. */
export function isLanguageTag(tag: string): boolean {
  return tag.length <= 255 && LANGUAGE_TAG.test(tag);
}

/** The tag that a sender meant by a POSIX locale or a padded tag, if any. */
export function mendLanguageTag(tag: string): string | undefined {
  const mended = (tag.trim().split(/[.@]/)[0] as string).replaceAll("_", "-");
  return isLanguageTag(mended) ? mended : undefined;
}

/** The conventional case of a tag (`zh-Hans-CN`), which RDF libraries fold to lower case. */
export function conventionalCase(tag: string): string {
  let inExtension = false;
  return tag
    .toLowerCase()
    .split("-")
    .map((part, index) => {
      inExtension ||= part.length === 1;
      if (index === 0 || inExtension) return part;
      if (part.length === 2) return part.toUpperCase();
      return part.length === 4 ? part.charAt(0).toUpperCase() + part.slice(1) : part;
    })
    .join("-");
}
