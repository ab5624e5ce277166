import { describe, expect, it } from "vitest";
import { areSurelyDistinct, hashOf } from "../../src/graph/distinct.js";

const texts = (count) => Array.from({ length: count }, (_, index) => `https://example.com/${index}`);

describe("areSurelyDistinct", () => {
  it.each([0, 1, 12, 13, 16, 1023, 1024, 20_000])("holds for %i different texts", (count) => {
    expect(areSurelyDistinct(texts(count))).toBe(true);
  });

  it.each([1, 11, 12, 40])("finds a repeat of any one of %i texts", (count) => {
    const all = texts(count);
    expect(all.filter((text) => areSurelyDistinct([...all, text]))).toEqual([]);
  });

  it("tells apart two texts with the same hash", () => {
    expect(hashOf("costarring")).toBe(hashOf("liquid"));
    expect(areSurelyDistinct([...texts(20), "costarring", "liquid"])).toBe(true);
  });

  it("gives up on texts that were chosen to collide", () => {
    const colliding = texts(20_000).filter((text) => (hashOf(text) & 255) === 0);
    expect(areSurelyDistinct(colliding.slice(0, 50))).toBe(false);
  });
});
