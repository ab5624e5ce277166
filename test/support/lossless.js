// The definition of "lossless" in docs/output.md, written without the library's help.
const PUBLIC = /^(?:Public|as:Public|https?:\/\/www\.w3\.org\/ns\/activitystreams#Public)$/;
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const isEmpty = (value) =>
  value === undefined ||
  value === null ||
  value === "" ||
  (typeof value === "object" && Object.entries(value).every(([key, member]) => key === "@context" || isEmpty(member)));

function simplify(value) {
  const keys = isObject(value) ? Object.keys(value).filter((key) => key !== "@context" && !isEmpty(value[key])) : [];
  const bare = keys.length === 1 && (keys[0] === "id" || keys[0] === "@id") ? value[keys[0]] : value;
  return typeof bare === "string" && PUBLIC.test(bare) ? "Public" : bare;
}

/** The members of a value with their indexes, without empty ones or, outside a list, repeated IRIs. */
function members(value, key) {
  const seen = new Set();
  return (
    Array.isArray(value) ? value.map((member, index) => [simplify(member), `/${index}`]) : [[simplify(value), ""]]
  ).filter(([member]) => {
    const isIri = typeof member === "string" && /^(?:\w+:|Public$)/.test(member) && key !== "orderedItems";
    return !isEmpty(member) && !(isIri && seen.size === seen.add(member).size);
  });
}

/** The JSON Pointers into `input` at which `output` has lost, changed or added something. */
export function differences(input, output, path = "", key = "") {
  const [before, after] = [members(input, key), members(output, key)];
  if (before.length !== after.length) return [path];
  return before.flatMap(([one, index], position) => {
    const [other] = after[position];
    if (Array.isArray(one) && Array.isArray(other)) return differences(one, other, path + index, "orderedItems");
    if (!isObject(one) || !isObject(other)) return one === other ? [] : [path + index];
    const own = (object, name) => (Object.hasOwn(object, name) ? object[name] : undefined);
    return [...new Set([...Object.keys(one), ...Object.keys(other)])]
      .filter((name) => name !== "@context")
      .flatMap((name) =>
        differences(
          own(one, name),
          own(other, name),
          `${path}${index}/${name.replaceAll("~", "~0").replaceAll("/", "~1")}`,
          name,
        ),
      );
  });
}

/** The differences that no diagnostic about that very value accounts for. Text may move to or from its Map key. */
export function unexplained(paths, diagnostics) {
  const repairs = diagnostics.filter(({ code }) => !/^(?:context-|term-|prefix-|as2-|default-)/.test(code));
  const stem = (path) => path.replace(/Map(?=\/|$)/, "");
  return paths.filter(
    (path) =>
      !repairs.some(
        (repair) =>
          `${stem(repair.path)}/`.startsWith(`${stem(path)}/`) ||
          (stem(path).startsWith(`${stem(repair.path)}/`) && repair.path !== ""),
      ),
  );
}
