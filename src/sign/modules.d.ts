declare module "rdf-canonize" {
  import type * as RDF from "@rdfjs/types";

  export function canonize(
    quads: readonly RDF.Quad[],
    options: { algorithm: "RDFC-1.0"; maxDeepIterations: number; signal: AbortSignal },
  ): Promise<string>;
}
