import { afterAll, beforeAll, describe } from "vitest";
import { type Store, startOxigraph } from "./oxigraph-server.js";
import { roundTripSuite } from "./round-trip-suite.js";

describe("export to Oxigraph, and back", () => {
  let store: Store;
  beforeAll(async () => {
    store = await startOxigraph();
  });
  afterAll(() => store.stop());
  roundTripSuite(() => store);
});
