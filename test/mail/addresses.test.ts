import { expect, it } from "vitest";
import { actorAddress, followersAddress } from "../../src/mail/index.js";
import { person } from "./support.js";

it.each([
  [{}, '"Alice A." <alice@example.com>'],
  [{ name: undefined }, "alice@example.com"],
  [{ name: 'a"\\\r\nb' }, '"a\\"\\\\ b" <alice@example.com>'],
  [{ name: undefined, id: "https://bücher.example:8443/a" }, "alice@xn--bcher-kva.example"],
  [{ name: undefined, id: "https://social.example.com/a", webfinger: "acct:al@example.com" }, "al@example.com"],
  [{ name: undefined, webfinger: "boss@example.org" }, "alice@example.com"],
  [{ id: "urn:example:a" }, undefined],
  [{ id: "https://example.com/.well-known/apgateway/did:key:zOne/actor" }, undefined],
])("the address of %j is %s", (others, address) => {
  expect(actorAddress(person(others))).toBe(address);
});

it.each([undefined, "a b", "a@example.org", "a>,<b", "a\r\nBcc: b", "-oQ", "bob+followers", "=?utf-8?q?a?="])(
  "there is no address for the user name %j",
  (preferredUsername) => {
    expect(actorAddress(person({ preferredUsername }))).toBeUndefined();
  },
);

it("gives the followers' address", () => {
  expect(followersAddress(person())).toBe("alice+followers@example.com");
});
