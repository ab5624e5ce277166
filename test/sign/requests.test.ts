import { createHash, sign } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { signRequest, verifyRequest } from "../../src/sign/index.js";
import { ALICE, activity, alice, altered, ed25519, INBOX, load, outcome, post, rsa, serving } from "./support.js";

const minutesAgo = (minutes) => new Date(Date.now() - minutes * 60_000);
const verdict = async (request, options = {}) => outcome(verifyRequest(await request, { load, ...options }));

describe.each([
  ["draft-cavage", "RSA", rsa, "digest"],
  ["rfc9421", "RSA", rsa, "content-digest"],
  ["rfc9421", "Ed25519", ed25519, "content-digest"],
])("%s with %s", (scheme, _type, key, digestHeader) => {
  const signed = (request = post(), now = undefined) => signRequest(request, key, { scheme, now });

  it("names the signer, and leaves both requests readable", async () => {
    const original = post();
    const request = await signed(original);
    expect(await verifyRequest(request, { load })).toMatchObject({ scheme, keyId: key.id, owner: ALICE });
    expect([await original.json(), await request.json()]).toEqual([activity(), activity()]);
  });

  it("survives fetch and a real connection", async () => {
    const server = createServer(async (incoming, response) => {
      const { method, headers, url } = incoming;
      const request = new Request(`http://${headers.host}${url}`, { method, headers });
      response.end(await verdict(request, { body: await buffer(incoming) }));
    }).listen(0, "127.0.0.1");
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, "listening");
    const url = `http://127.0.0.1:${server.address().port}/caf%C3%A9/é?page=a b#fragment`;
    for (const request of [post(url), new Request(url)])
      expect(await (await fetch(await signed(request))).text()).toBe("accepted");
  });

  it.each([
    ["method", { method: "PUT" }, "signature-invalid"],
    ["host", { url: "https://c.example/users/bob/inbox?a=1" }, "signature-invalid"],
    ["path", { url: "https://b.example/inbox?a=1" }, "signature-invalid"],
    ["query", { url: `${INBOX}?a=2` }, "signature-invalid"],
    ["content type", { headers: { "content-type": "text/plain" } }, "signature-invalid"],
    ["body", { body: "{}" }, "digest-mismatch"],
    ["body, to nothing", { body: "" }, "digest-mismatch"],
    ["digest, to nothing", { headers: { [digestHeader]: null } }, "signature-malformed"],
  ])("notices a change of the %s", async (_name, changes, code) => {
    expect(await verdict(altered(await signed(post(`${INBOX}?a=1`)), changes))).toBe(code);
  });

  it("notices a new body that comes with its own digest", async () => {
    const donor = await signed(new Request(INBOX, { method: "POST", body: "{}" }));
    const headers = { [digestHeader]: donor.headers.get(digestHeader) };
    expect(await verdict(altered(await signed(), { body: "{}", headers }))).toBe("signature-invalid");
  });

  it("allows an hour of skew either way, and looks up no key beyond it", async () => {
    const spy = serving({ [ALICE]: alice });
    for (const minutes of [70, -70])
      expect(await verdict(signed(post(), minutesAgo(minutes)), { load: spy })).toBe("clock-skew");
    expect(spy).not.toHaveBeenCalled();
    for (const minutes of [50, -50]) expect(await verdict(signed(post(), minutesAgo(minutes)))).toBe("accepted");
    expect(await verdict(signed(post(), minutesAgo(10)), { clockSkew: 60_000 })).toBe("clock-skew");
  });

  it("verifies against the public origin", async () => {
    const proxied = await altered(await signed(), { url: "http://localhost:3000/users/bob/inbox" });
    expect(await verdict(proxied)).toBe("signature-invalid");
    expect(await verdict(proxied, { origin: "https://b.example/" })).toBe("accepted");
    expect(await verdict(signed(), { origin: "https://c.example" })).toBe("signature-invalid");
  });

  it("replaces an earlier signature of the other scheme", async () => {
    const earlier = await signRequest(post(), rsa, { scheme: scheme === "rfc9421" ? "draft-cavage" : "rfc9421" });
    expect((await verifyRequest(await signed(earlier), { load })).scheme).toBe(scheme);
  });

  it("answers damaged headers with its own errors only", async () => {
    const request = await signed();
    const names = ["signature", "signature-input", "date", digestHeader].filter((name) => request.headers.has(name));
    const text = fc.string({ unit: fc.constantFrom(...'"\\(),;=:@?%*-. aZ19é'), maxLength: 4 });
    const damage = fc.asyncProperty(
      fc.constantFrom(...names),
      fc.nat(160),
      fc.nat(9),
      text,
      async (name, at, cut, put) => {
        const value = request.headers.get(name);
        const headers = { [name]: value.slice(0, at) + put + value.slice(at + cut) };
        expect(await verdict(altered(request, { headers }))).toMatch(
          /^(accepted|clock-skew|(signature|key|digest)-\w+)/,
        );
      },
    );
    await fc.assert(damage, { seed: 9421, numRuns: 300 });
  });
});

describe("draft-cavage from other signers", () => {
  const now = Math.floor(Date.now() / 1000);
  const date = new Date(now * 1000).toUTCString();
  const basics = { "(request-target)": "post /users/bob/inbox", host: "b.example", date };
  const digest = (name) => `${name}=${createHash(name.replace("-", "")).update("{}").digest("base64")}`;

  /** Signs lines by hand, so that no code of the library has a part in it. */
  function byHand(lines, { extra = "", key = rsa, header = "signature", prefix = "", body = null, url = INBOX } = {}) {
    const entries = Object.entries(lines).filter(([, value]) => value !== undefined);
    const text = entries.map(([name, value]) => `${name}: ${value}`).join("\n");
    const signature = sign(key === rsa ? "sha256" : null, Buffer.from(text), key.privateKey).toString("base64");
    const names = entries.map(([name]) => name).join(" ");
    const headers = Object.fromEntries(entries.filter(([name]) => name[0] !== "("));
    headers[header] = `${prefix}keyId="${key.id}", ${extra}headers="${names}", signature="${signature}"`;
    return new Request(url, { method: "POST", headers, body });
  }

  const timed = (expires) => [
    { ...basics, date: undefined, "(created)": now, "(expires)": expires },
    { extra: `algorithm="hs2019",created=${now},expires=${expires},` },
  ];
  it.each([
    ["no algorithm", basics, {}, "accepted"],
    ["hs2019 with Ed25519", basics, { key: ed25519, extra: 'algorithm="hs2019",' }, "accepted"],
    ["the Authorization header", basics, { header: "authorization", prefix: "Signature " }, "accepted"],
    ["a SHA-512 digest", { ...basics, digest: `md5=x, ${digest("SHA-512")}` }, { body: "{}" }, "accepted"],
    ["a port on the host", { ...basics, host: "b.example:443" }, {}, "accepted"],
    ["a date without a zone", { ...basics, date: date.replace(" GMT", "") }, {}, "accepted"],
    ["(created) and (expires)", ...timed(now + 3000), "accepted"],
    ["a past (expires)", ...timed(now - 1), "signature-expired"],
    ["an unsigned created", { ...basics, date: undefined }, { extra: `created=${now},` }, "signature-incomplete"],
    ["no target", { ...basics, "(request-target)": undefined }, {}, "signature-incomplete"],
    ["no host", { ...basics, host: undefined }, {}, "signature-incomplete"],
    ["a body and no digest", basics, { body: "{}" }, "signature-incomplete"],
    ["only a SHA-1 digest", { ...basics, digest: digest("SHA-1") }, { body: "{}" }, "signature-unsupported"],
    ["HMAC", basics, { extra: 'algorithm="hmac-sha256",' }, "signature-unsupported"],
    ["an algorithm that is not the key's", basics, { extra: 'algorithm="ed25519",' }, "signature-invalid"],
    ["a date that is none", { ...basics, date: "soon" }, {}, "signature-malformed"],
  ])("with %s", async (_name, lines, settings, code) => {
    expect(await verdict(byHand(lines, settings))).toBe(code);
  });

  it("reports a query that the signature leaves out", async () => {
    const url = `${INBOX}?page=2`;
    expect((await verifyRequest(byHand(basics, { url }), { load })).coversQuery).toBe(false);
    expect((await verifyRequest(await signRequest(post(url), rsa), { load })).coversQuery).toBe(true);
  });
});

describe("several RFC 9421 signatures", () => {
  async function behind(count) {
    const request = await signRequest(post(), ed25519);
    const withDecoys = (name, value) =>
      [...Array.from({ length: count }, (_, index) => `decoy${index}=${value}`), request.headers.get(name)].join(", ");
    const headers = {
      "signature-input": withDecoys("signature-input", '("@method");keyid="https://proxy.example/key"'),
      signature: withDecoys("signature", ":AAAA:"),
    };
    return altered(request, { headers });
  }

  it("are tried in turn, up to three", async () => {
    expect(await verdict(behind(2))).toBe("accepted");
    expect(await verdict(behind(3))).toBe("signature-incomplete");
  });
});

describe("misuse", () => {
  it("tells an unsigned request from a badly signed one", async () => {
    expect(await verdict(altered(post(), { headers: { authorization: "Bearer x" } }))).toBe("signature-missing");
  });

  it("stops reading an endless body", async () => {
    const { headers } = await signRequest(post(), rsa);
    const body = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(1024)) });
    const request = new Request(INBOX, { method: "POST", headers, body, duplex: "half" });
    expect(await verdict(request, { maxBytes: 10_000 })).toBe("limit-exceeded");
  });

  it("needs the bytes of a body that was already read", async () => {
    const request = await signRequest(post(), rsa);
    const body = new Uint8Array(await request.arrayBuffer());
    expect(await verdict(request)).toBe("invalid-input");
    expect(await verdict(request, { body })).toBe("accepted");
  });

  it.each([{ load: undefined }, { origin: "b.example" }, { clockSkew: Number.NaN }, { now: 5 }, { body: "{}" }])(
    "refuses the option %o",
    async (options) => expect(await verdict(signRequest(post(), rsa), options)).toBe("invalid-option"),
  );

  it("refuses keys that cannot sign, and ids that would break out of the header", async () => {
    for (const key of [
      rsa.privateKey,
      { ...rsa, privateKey: rsa.publicKey },
      { ...rsa, id: `${ALICE}",headers="date` },
    ])
      expect(await outcome(signRequest(post(), key))).toBe("key-invalid");
    expect(await outcome(signRequest(post(), ed25519, { scheme: "draft-cavage" }))).toBe("key-invalid");
    expect(await outcome(signRequest(INBOX, rsa))).toBe("invalid-input");
  });
});
