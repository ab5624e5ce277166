// The least that `query` could cost: Oxigraph loads ready N-Triples, and answers the same question.
import { readFileSync } from "node:fs";
import oxigraph from "oxigraph";
import { withRoom } from "../dist/store/query/growth.js";

const PIECE = 1024 * 1024;

/** Oxigraph takes a third longer over one large buffer. */
function* piecesOf(bytes) {
  for (let at = 0; at < bytes.length; at += PIECE) yield bytes.subarray(at, at + PIECE);
}

const store = new oxigraph.Store();
store.load(withRoom(piecesOf(readFileSync(process.argv[2]))), { format: "application/n-triples", lenient: true });
console.log(store.query("ASK { ?s a <https://www.w3.org/ns/activitystreams#Note> }"));
