import { areSurelyDistinct, FEW_TEXTS } from "./distinct.js";
import type { Node } from "./values.js";

const NONE: readonly never[] = Object.freeze([]);

/**
 * A graph's descriptions by identifier. Most documents describe each node once and are only walked,
 * so they stay in a list until a look-up or an edit needs the map.
 */
export class DescriptionIndex {
  readonly #list: Node[] = [];
  #isListDistinct: boolean | undefined = undefined;
  #byId: Map<string, Node[]> | undefined = undefined;

  /** True only if no two descriptions share an identifier and none was removed. False says nothing. */
  get isDistinct(): boolean {
    if (this.#byId !== undefined) return false;
    this.#isListDistinct ??= this.#list.length < 2 || areSurelyDistinct(this.#list.map((node) => node.id as string));
    return this.#isListDistinct;
  }

  get(id: string): readonly Node[] {
    if (this.#list.length > FEW_TEXTS || !this.isDistinct) return this.#map().get(id) ?? NONE;
    for (const node of this.#list) if (node.id === id) return [node];
    return NONE;
  }

  /** Takes a description that has an identifier, and keeps it until it is removed. */
  add(node: Node): void {
    if (this.#byId === undefined && this.#isListDistinct === undefined) this.#list.push(node);
    else file(this.#map(), node);
  }

  remove(nodes: ReadonlySet<Node>): void {
    const byId = this.#map();
    for (const id of new Set(Array.from(nodes, (node) => node.id as string))) {
      const left = this.get(id).filter((node) => !nodes.has(node));
      if (left.length > 0) byId.set(id, left);
      else byId.delete(id);
    }
  }

  #map(): Map<string, Node[]> {
    if (this.#byId === undefined) {
      this.#byId = new Map();
      for (const node of this.#list.splice(0)) file(this.#byId, node);
    }
    return this.#byId;
  }
}

/** Not `pushTo`: V8 learns from the ontology that its arrays live long, and they would keep each document alive. */
function file(byId: Map<string, Node[]>, node: Node): void {
  const known = byId.get(node.id as string);
  if (known === undefined) byId.set(node.id as string, [node]);
  else known.push(node);
}
