// Real signatures. A fixture may have been edited after it was signed, so jsonld.js says which still hold.
import { createHash, verify } from "node:crypto";
import jsonld from "jsonld";
import { expect, it } from "vitest";
import { parse } from "../../src/index.js";
import { refuseRestructuring, verifyLinkedDataSignature } from "../../src/sign/index.js";
import { corpus, publishedContextLoader } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";
import { outcome, serving } from "./support.js";

async function holdsForJsonLd({ signature, ...json }, publicKeyPem, documentLoader) {
  const { type: _type, id: _id, signatureValue, ...settings } = signature;
  let message = "";
  for (const part of [{ ...settings, "@context": "https://w3id.org/identity/v1" }, json]) {
    const canonical = await jsonld.canonize(part, { documentLoader, safe: false });
    message += createHash("sha256").update(canonical).digest("hex");
  }
  return verify("sha256", Buffer.from(message), publicKeyPem, Buffer.from(signatureValue, "base64"));
}

describeWithShared("the corpus", () => {
  it("has the same RsaSignature2017 verdicts as with jsonld.js, wherever it has the key", async () => {
    const documents = corpus().map(({ name, text }) => ({ name, text, json: JSON.parse(text) }));
    const documentLoader = publishedContextLoader();
    const verdicts = [];
    for (const { name, text, json } of documents.filter(({ json }) => json.signature)) {
      const actors = documents
        .map((each) => each.json)
        .filter(({ id, publicKey }) => publicKey && id === json.signature.creator?.split("#")[0]);
      if (actors.length === 0) continue;
      let isVerified = false;
      for (const actor of actors) {
        const expected = await holdsForJsonLd(json, actor.publicKey.publicKeyPem, documentLoader);
        const code = await outcome(verifyLinkedDataSignature(text, { load: serving({ [actor.id]: actor }) }));
        expect(code === "accepted", `${name}: ${code}`).toBe(expected);
        isVerified ||= expected;
      }
      verdicts.push(isVerified);
    }
    expect([verdicts.filter(Boolean).length, verdicts.length]).toEqual([6, 41]);
  });

  it("has no document that is refused as restructured", async () => {
    for (const { name, text } of corpus()) {
      const document = await parse(text);
      expect(() => refuseRestructuring(document), name).not.toThrow();
    }
  });
});
