import type * as RDF from "@rdfjs/types";
import { remember } from "../graph/collections.js";
import { distinctQuads, termKey } from "../graph/rdf-terms.js";
import type { Term } from "../graph/term.js";

/** Up to this many quads are compared pairwise, which beats building a set. */
const FEW = 48;
/** Each field may search the quads before it, which must not become quadratic. */
const LONGEST_SEARCH = 512;
/** V8 takes a larger array for long-lived, and would keep all that is in it until the next full collection. */
const PART_SIZE = 2048;

/** Empties the parts: V8 keeps what an old array points to, even once nothing points to the array. */
function joined(parts: RDF.Quad[][]): RDF.Quad[] {
  const all = ([] as RDF.Quad[]).concat(...parts);
  for (const part of parts) part.length = 0;
  return all;
}

/** The quads of an export, in order and each once. They come description by description, and field by field. */
export class QuadList {
  #parts: RDF.Quad[][] | undefined = undefined;
  /** The part being filled. Its room is used again for the next, so entries from `#end` on are stale. */
  readonly #quads: RDF.Quad[] = [];
  #end = 0;
  /** Where the quads of the current description begin. */
  #start = 0;
  /** The `bits` of its terms so far. */
  #predicates = 0;
  /** Where the quads begin that one of the current field might repeat. */
  #rivals = 0;
  /** Whether the description has too many statements to compare pairwise. */
  #isCrowded = false;
  /** What has been stated of the nodes that have several descriptions. */
  #stated: Set<string> | undefined = undefined;

  /** With `@reverse`, any description may state what any other does. */
  constructor(readonly hasReverse: boolean) {}

  beginDescription(): void {
    if (this.#end >= PART_SIZE) {
      this.#parts ??= [];
      this.#parts.push(this.#takeFrom(0));
    }
    this.#start = this.#end;
    this.#predicates = 0;
    this.#isCrowded = false;
  }

  beginField({ bits, exported }: Term): void {
    this.#rivals = this.#predicates & bits ? this.#firstWith(exported) : this.#end;
    this.#predicates |= bits;
  }

  /** Adds a quad of the current field, unless the description has stated it already. */
  add(quad: RDF.Quad): void {
    if (this.#rivals === this.#end || !this.#isKnownRepeat(quad)) this.addNew(quad);
  }

  /** Adds a quad that cannot be a repeat, because it has a new blank node. */
  addNew(quad: RDF.Quad): void {
    this.#quads[this.#end++] = quad;
  }

  /** `isOneOfSeveral` tells that the node has other descriptions, which may state the same. */
  endDescription(isOneOfSeveral: boolean): void {
    if (this.hasReverse) return;
    if (isOneOfSeveral) this.#dropStated();
    else if (this.#isCrowded) this.#dropRepeats();
  }

  #dropStated(): void {
    this.#stated ??= new Set();
    for (const quad of distinctQuads(this.#takeFrom(this.#start), this.#stated)) this.addNew(quad);
  }

  /** One description has one subject and graph, so this needs no key of a whole quad, as `distinctQuads` makes. */
  #dropRepeats(): void {
    const objects = new Map<string, Set<string>>();
    for (const quad of this.#takeFrom(this.#start)) {
      const seen = remember(objects, quad.predicate.value, () => new Set());
      if (seen.size !== seen.add(termKey(quad.object)).size) this.addNew(quad);
    }
  }

  finish(): RDF.Quad[] {
    if (this.#quads.length > this.#end) this.#quads.length = this.#end;
    const all = this.#parts === undefined ? this.#quads : joined([...this.#parts, this.#quads]);
    return this.hasReverse ? distinctQuads(all) : all;
  }

  /** A position in the description before which no quad has the predicate. */
  #firstWith(predicate: RDF.Term | undefined): number {
    let index = this.#start;
    if (predicate === undefined || this.#end - index > LONGEST_SEARCH) return index;
    const iri = predicate.value;
    while (index < this.#end && (this.#quads[index] as RDF.Quad).predicate.value !== iri) index++;
    return index;
  }

  #takeFrom(start: number): RDF.Quad[] {
    const taken = this.#quads.slice(start, this.#end);
    this.#end = start;
    return taken;
  }

  /** A repeat that this misses is dropped at the end of the description, or of the export. */
  #isKnownRepeat({ predicate, object }: RDF.Quad): boolean {
    const quads = this.#quads;
    this.#isCrowded ||= this.#end - this.#rivals > FEW;
    if (this.#isCrowded || this.hasReverse) return false;
    const iri = predicate.value;
    for (let index = this.#rivals; index < this.#end; index++) {
      const earlier = quads[index] as RDF.Quad;
      if (earlier.predicate.value === iri && earlier.object.equals(object)) return true;
    }
    return false;
  }
}
