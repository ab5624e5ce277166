/** The members of a view, and names whose getter would make it look like a promise, an array or a DOM node. */
const RESERVED = new Set(
  "id type types inferredTypes properties isReference is get all set add remove explain clone equals quads toJSON then length nodeType".split(
    " ",
  ),
);

/** Whether a property's name can be a getter on views. Any other is reached with `get` and `all`. */
export function hasGetter(name: string): boolean {
  return !RESERVED.has(name) && !(name in Object.prototype);
}
