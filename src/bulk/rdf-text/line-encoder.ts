import type * as RDF from "@rdfjs/types";
import { RDF_TYPE } from "../../graph/namespaces.js";
import { termKey } from "../../graph/rdf-terms.js";
import { escapeString, writeIri, writeTerm } from "./terms.js";

const SLAB_SIZE = 256 * 1024;
/** What one UTF-16 code unit may grow to when it is escaped. */
const MOST_BYTES = 6;
const MOST_NAMES = 1024;

const asciiWhere = (isKept: (character: string) => boolean): Uint8Array =>
  Uint8Array.from({ length: 128 }, (_, code) => Number(isKept(String.fromCharCode(code))));

const PLAIN_IN_IRI = asciiWhere((character) => writeIri(character) === `<${character}>`);
const PLAIN_IN_STRING = asciiWhere((character) => escapeString(character) === character);

/**
 * Gives the text of `writeLines` as UTF-8. One emoji makes a whole string of lines two bytes a character,
 * and encoding that costs more than parsing the document did, so the bytes are written directly.
 */
export class LineEncoder {
  #slab = new Uint8Array(SLAB_SIZE);
  #end = 0;
  /** Documents under one context share their predicates and types. */
  readonly #names = new Map<RDF.Term, Uint8Array>();

  /** The result holds until the next call. */
  encode(quads: readonly RDF.Quad[]): Uint8Array {
    this.#end = 0;
    const subject = new Written();
    const graph = new Written();
    for (const quad of quads) {
      this.#repeated(quad.subject, subject);
      this.#name(quad.predicate);
      if (quad.predicate.value === RDF_TYPE) this.#name(quad.object);
      else this.#term(quad.object);
      if (quad.graph === graph.term || quad.graph.termType !== "DefaultGraph") this.#repeated(quad.graph, graph);
      this.#reserve(2);
      this.#slab[this.#end++] = 0x2e;
      this.#slab[this.#end++] = 0x0a;
    }
    return this.#slab.subarray(0, this.#end);
  }

  #name(term: RDF.Term): void {
    const known = this.#names.get(term);
    if (known !== undefined) this.#copy(known);
    else {
      if (this.#names.size === MOST_NAMES) this.#names.clear();
      this.#names.set(term, this.#bytesOf(term).slice());
    }
  }

  #repeated(term: RDF.Term, last: Written): void {
    if (term === last.term) this.#copy(last.bytes as Uint8Array);
    else {
      last.term = term;
      last.bytes = this.#bytesOf(term);
    }
  }

  /** Writes a term, and gives what it wrote. */
  #bytesOf(term: RDF.Term): Uint8Array {
    const start = this.#end;
    this.#term(term);
    return this.#slab.subarray(start, this.#end);
  }

  #copy(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.#slab.set(bytes, this.#end);
    this.#end += bytes.length;
  }

  /** Writes a term and the space after it. */
  #term(term: RDF.Term): void {
    const key = termKey(term);
    this.#reserve(key.length * MOST_BYTES + 8);
    const start = this.#end;
    const isDone =
      key.charCodeAt(0) === 0x22
        ? this.#literal(key)
        : term.termType === "NamedNode"
          ? this.#iri(key, 0)
          : this.#plain(key, 0, key.length, PLAIN_IN_IRI);
    if (!isDone) this.#end = start + Buffer.from(this.#slab.buffer).write(writeTerm(term), start);
    this.#slab[this.#end++] = 0x20;
  }

  #iri(key: string, from: number): boolean {
    this.#slab[this.#end++] = 0x3c;
    const isDone = this.#plain(key, from, key.length, PLAIN_IN_IRI);
    this.#slab[this.#end++] = 0x3e;
    return isDone;
  }

  #literal(key: string): boolean {
    let close = key.length - 1;
    while (key.charCodeAt(close) !== 0x22) close--;
    this.#slab[this.#end++] = 0x22;
    if (!this.#string(key, close)) return false;
    this.#slab[this.#end++] = 0x22;
    if (key.charCodeAt(close + 1) !== 0x5e) return this.#plain(key, close + 1, key.length, PLAIN_IN_IRI);
    return this.#plain(key, close + 1, close + 3, PLAIN_IN_STRING) && this.#iri(key, close + 3);
  }

  /** The text between a literal's quotes, unless it has a control character or half a surrogate pair. */
  #string(key: string, close: number): boolean {
    const slab = this.#slab;
    let end = this.#end;
    for (let index = 1; index < close; index++) {
      const code = key.charCodeAt(index);
      if (code < 0x80) {
        if (code === 0x22) slab[end++] = 0x5c;
        else if (PLAIN_IN_STRING[code] === 0) return false;
        slab[end++] = code;
        continue;
      }
      const point = key.codePointAt(index) as number;
      if (point < 0xa0 || point === 0x2028 || point === 0x2029 || (point >= 0xd800 && point < 0xe000)) return false;
      if (point < 0x800) slab[end++] = 0xc0 | (point >> 6);
      else {
        if (point < 0x10000) slab[end++] = 0xe0 | (point >> 12);
        else {
          slab[end++] = 0xf0 | (point >> 18);
          slab[end++] = 0x80 | ((point >> 12) & 0x3f);
          index++;
        }
        slab[end++] = 0x80 | ((point >> 6) & 0x3f);
      }
      slab[end++] = 0x80 | (point & 0x3f);
    }
    this.#end = end;
    return true;
  }

  /** Copies a part of a text, unless it has a character that the table does not allow. */
  #plain(text: string, from: number, to: number, table: Uint8Array): boolean {
    const slab = this.#slab;
    let end = this.#end;
    for (let index = from; index < to; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x80 || table[code] === 0) return false;
      slab[end++] = code;
    }
    this.#end = end;
    return true;
  }

  #reserve(size: number): void {
    if (this.#end + size <= this.#slab.length) return;
    const slab = new Uint8Array(2 * this.#end + size);
    slab.set(this.#slab.subarray(0, this.#end));
    this.#slab = slab;
  }
}

/** The last subject or graph, whose bytes can be copied. */
class Written {
  term: RDF.Term | undefined;
  bytes: Uint8Array | undefined;
}
