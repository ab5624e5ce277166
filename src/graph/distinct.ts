/** Up to this many texts are compared one by one, which beats hashing them. */
export const FEW_TEXTS = 12;
/** A sender can choose texts that collide, so the search gives up after this many steps for each. */
const STEPS_PER_TEXT = 4;

/** FNV-1a. The closure lets V8 inline the method, even where a polyfill has made it slow to look up. */
function hasher({ charCodeAt }: Pick<string, "charCodeAt">): (text: string) => number {
  return (text) => {
    let hash = 0x811c9dc5 | 0;
    for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ charCodeAt.call(text, index), 0x01000193);
    return hash ^ (hash >>> 15);
  };
}

export const hashOf = hasher(String.prototype);

/** True only if no text occurs twice. False nearly always means that one does. */
export function areSurelyDistinct(texts: readonly string[]): boolean {
  return texts.length <= FEW_TEXTS ? differPairwise(texts) : differInTable(texts);
}

function differPairwise(texts: readonly string[]): boolean {
  for (let later = 1; later < texts.length; later++) {
    for (let index = 0; index < later; index++) if (texts[index] === texts[later]) return false;
  }
  return true;
}

/** A `Set` cannot be given its size beforehand, and growing one makes each text of a large collection dearer. */
function differInTable(texts: readonly string[]): boolean {
  const mask = -1 >>> (Math.clz32(texts.length) - 1);
  // Each slot has the position of a text, counted from 1.
  const slots = new Uint32Array(mask + 1);
  const hashes = new Int32Array(texts.length);
  let steps = texts.length * STEPS_PER_TEXT;
  for (let index = 0; index < texts.length; index++) {
    const text = texts[index] as string;
    const hash = hashOf(text);
    let slot = hash & mask;
    for (let taken = slots[slot]; taken; taken = slots[slot]) {
      if (--steps < 0 || (hashes[taken - 1] === hash && texts[taken - 1] === text)) return false;
      slot = (slot + 1) & mask;
    }
    slots[slot] = index + 1;
    hashes[index] = hash;
  }
  return true;
}
