import { describe, expect, it } from "vitest";
import { originOf, sameOrigin } from "../../src/graph/origin.js";

describe("the origin of an identifier", () => {
  it.each([
    ["https://example.com/a", "https://example.com"],
    ["HTTPS://Example.com:443?x", "https://example.com"],
    ["http://example.com:8080/a", "http://example.com:8080"],
    ["https://example.com@example.org/", "https://example.org"],
    ["https://bücher.example/", "https://xn--bcher-kva.example"],
    ["ap+ef61://did%3Akey%3AzOne/actor", "did:key:zOne"],
    ["https://example.com/.well-known/apgateway/did:key:zOne/actor", "did:key:zOne"],
    ["did:key:zOne#zOne", "did:key:zOne"],
    ["https://example.com\\@example.org/", undefined],
    ["urn:uuid:1", undefined],
  ])("%s is %s", (id, origin) => expect(originOf(id)).toBe(origin));

  it("is shared by nothing if there is none", () => {
    expect([sameOrigin("urn:a", "urn:a"), sameOrigin(undefined, undefined)]).toEqual([false, false]);
  });
});
