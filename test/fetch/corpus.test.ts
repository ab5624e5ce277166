import { expect, it } from "vitest";
import { sameOrigin } from "../../src/fetch/index.js";
import { parse } from "../../src/index.js";
import { corpus } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";
import { ACTIVITY_JSON, fakeWeb, reply } from "./fake-web.js";

describeWithShared("fetching the corpus", () => {
  it("takes each document from its own origin, unless it is a Tombstone or names a foreign author", async () => {
    const { web, route } = await fakeWeb({ freshness: 0, allow: { http: true, loopback: true } });
    let taken = 0;
    for (const { name, text } of corpus()) {
      const { root } = await parse(text);
      if (!root.id?.startsWith("http") || root.id.includes("/apgateway/")) continue;
      const { origin, host } = new URL(root.id);
      route(`https://${host}/document`, reply(200, { "content-type": ACTIVITY_JSON }, text));
      const isOwn = root.all("attributedTo").every(({ id }) => id === undefined || sameOrigin(id, root.id));
      const expected = isOwn ? (root.is("Tombstone") ? "gone" : root.id) : "owner-mismatch";
      expect(await web.get(`${origin}/document`).then(String, ({ code }) => code), name).toBe(expected);
      if (expected === root.id) taken++;
    }
    expect(taken).toBeGreaterThan(350);
  });
});
