// The keys, messages and signatures of RFC 9421, appendix B and section 4.3. Their key ids are not IRIs, and
// most cover too little for an inbox, so they are checked below the policy of verifyRequest.
import { createHmac, createPublicKey, verify } from "node:crypto";
import { describe, expect, it } from "vitest";
import { signBytes, signedMessage } from "../../src/sign/algorithms.js";
import { checkDigest } from "../../src/sign/body.js";
import { messageOfRequest } from "../../src/sign/http-message.js";
import { importKey } from "../../src/sign/index.js";
import { rfc9421Readers } from "../../src/sign/rfc9421.js";

const ED25519 = { kty: "OKP", crv: "Ed25519", x: "JrQLj5P_89iXES9-vFgrIy29clF9CC_oPPsw3c5D0bs" };
const KEYS = {
  "test-key-rsa": {
    kty: "RSA",
    e: "AQAB",
    n: "hAKYdtoeoy8zcAcR874L8cnZxKzAGwd7v36APp7Pv6Q2jdsPBRrwWEBnez6d0UDKDwGbc6nxfEXAy5mbhgajzrw3MOEt8uA5txSKobBpKDeBLOsdJKFqMGmXCQvEG7YemcxDTRPxAleIAgYYRjTSd_QBwVW9OwNFhekro3RtlinV0a75jfZgkne_YiktSvLG34lw2zqXBDTC5NHROUqGTlML4PlNZS5Ri2U4aCNx2rUPRcKIlE0PuKxI4T-HIaFpv8-rdV6eUgOrB2xeI1dSFFn_nnv5OoZJEIB-VmuKn3DCUcCZSFlQPSXSfBDiUGhwOw76WuSSsf1D4b_vLoJ10w",
  },
  "test-key-rsa-pss": {
    kty: "RSA",
    e: "AQAB",
    n: "r4tmm3r20Wd_PbqvP1s2-QEtvpuRaV8Yq40gjUR8y2Rjxa6dpG2GXHbPfvMs8ct-Lh1GH45x28Rw3Ry53mm-oAXjyQ86OnDkZ5N8lYbggD4O3w6M6pAvLkhk95AndTrifbIFPNU8PPMO7OyrFAHqgDsznjPFmTOtCEcN2Z1FpWgchwuYLPL-Wokqltd11nqqzi-bJ9cvSKADYdUAAN5WUtzdpiy6LbTgSxP7ociU4Tn0g5I6aDZJ7A8Lzo0KSyZYoA485mqcO0GVAdVw9lq4aOT9v6d-nb4bnNkQVklLQ3fVAvJm-xdDOp9LCNCN48V2pnDOkFV6-U9nV5oyc6XI2w",
  },
  "test-key-ed25519": ED25519,
};
const DIGEST = "sha-512=:WZDPaVn/7XgHaAy8pmojAkGWoRx2UFChF41A2svX+TaPm+AbwAgBWnrIiYllu7BNNyealdVLvRwEmTHWXvJwew==:";
const HEADERS = {
  date: "Tue, 20 Apr 2021 02:07:55 GMT",
  "content-type": "application/json",
  "content-digest": DIGEST,
  "content-length": "18",
};

function read(
  input,
  signature,
  { method = "POST", host = "example.com", path = "/foo?param=Value&Pet=dog", headers = Object.entries(HEADERS) } = {},
) {
  const all = [...headers, ["signature-input", `sig=${input}`], ["signature", `sig=:${signature}:`]];
  return rfc9421Readers(messageOfRequest(new Request(`https://${host}${path}`, { method, headers: all })))[0]();
}
const holds = (claim) => signedMessage(claim, importKey(KEYS[claim.keyId])) !== undefined;

const B26 = [
  '("date" "@method" "@path" "@authority" "content-type" "content-length");created=1618884473;keyid="test-key-ed25519"',
  "wqcAqbmYJ2ji2glfAMaRy4gruYYnx2nEFN2HN6jrnDnQCK1u02Gb04v9EDgwUPiu4A0w6vuQv5lIp5WPpBKRCw==",
];

it.each([
  [
    "B.2.1, minimal",
    '();created=1618884473;keyid="test-key-rsa-pss";nonce="b3k2pp5k7z-50gnwp.yemd"',
    "d2pmTvmbncD3xQm8E9ZV2828BjQWGgiwAaw5bAkgibUopemLJcWDy/lkbbHAve4cRAtx31Iq786U7it++wgGxbtRxf8Udx7zFZsckzXaJMkA7ChG52eSkFxykJeNqsrWH5S+oxNFlD4dzVuwe8DhTSja8xxbR/Z2cOGdCbzR72rgFWhzx2VjBqJzsPLMIQKhO4DGezXehhWwE56YCE+O6c0mKZsfxVrogUvA4HELjVKWmAvtl6UnCh8jYzuVG5WSb/QEVPnP5TmcAnLH1g+s++v6d4s8m0gCw1fV5/SITLq9mhho8K3+7EPYTU8IU1bLhdxO5Nyt8C8ssinQ98Xw9Q==",
    {},
  ],
  [
    "B.2.2, selective",
    '("@authority" "content-digest" "@query-param";name="Pet");created=1618884473;keyid="test-key-rsa-pss";tag="header-example"',
    "LjbtqUbfmvjj5C5kr1Ugj4PmLYvx9wVjZvD9GsTT4F7GrcQEdJzgI9qHxICagShLRiLMlAJjtq6N4CDfKtjvuJyE5qH7KT8UCMkSowOB4+ECxCmT8rtAmj/0PIXxi0A0nxKyB09RNrCQibbUjsLS/2YyFYXEu4TRJQzRw1rLEuEfY17SARYhpTlaqwZVtR8NV7+4UKkjqpcAoFqWFQh62s7Cl+H2fjBSpqfZUJcsIk4N6wiKYd4je2U/lankenQ99PZfB4jY3I5rSV2DSBVkSFsURIjYErOs0tFTQosMTAoxk//0RoKUqiYY8Bh0aaUEb0rQl3/XaVe4bXTugEjHSw==",
    {},
  ],
  [
    "B.2.3, full coverage",
    '("date" "@method" "@path" "@query" "@authority" "content-type" "content-digest" "content-length");created=1618884473;keyid="test-key-rsa-pss"',
    "bbN8oArOxYoyylQQUU6QYwrTuaxLwjAC9fbY2F6SVWvh0yBiMIRGOnMYwZ/5MR6fb0Kh1rIRASVxFkeGt683+qRpRRU5p2voTp768ZrCUb38K0fUxN0O0iC59DzYx8DFll5GmydPxSmme9v6ULbMFkl+V5B1TP/yPViV7KsLNmvKiLJH1pFkh/aYA2HXXZzNBXmIkoQoLd7YfW91kE9o/CCoC1xMy7JA1ipwvKvfrs65ldmlu9bpG6A9BmzhuzF8Eim5f8ui9eH8LZH896+QIF61ka39VBrohr9iyMUJpvRX2Zbhl5ZJzSRxpJyoEZAFL2FUo5fTIztsDZKEgM4cUA==",
    {},
  ],
  ["B.2.6, Ed25519", ...B26, {}],
  [
    "4.3, a proxy with RSA v1.5",
    '("@method" "@authority" "@path" "content-digest" "content-type" "content-length" "forwarded");created=1618884480;keyid="test-key-rsa";alg="rsa-v1_5-sha256";expires=1618884540',
    "S6ZzPXSdAMOPjN/6KXfXWNO/f7V6cHm7BXYUh3YD/fRad4BCaRZxP+JH+8XY1I6+8Cy+CM5g92iHgxtRPz+MjniOaYmdkDcnL9cCpXJleXsOckpURl49GwiyUpZ10KHgOEe11sx3G2gxI8S0jnxQB+Pu68U9vVcasqOWAEObtNKKZd8tSFu7LB5YAv0RAGhB8tmpv7sFnIm9y+7X5kXQfi8NMaZaA8i2ZHwpBdg7a6CMfwnnrtflzvZdXAsD3LH2TwevU+/PBPv0B6NMNk93wUs/vfJvye+YuI87HU38lZHowtznbLVdp770I6VHR6WfgS9ddzirrswsE1w5o0LV/g==",
    {
      host: "origin.host.internal.example",
      headers: [...Object.entries(HEADERS), ["forwarded", "for=192.0.2.123;host=example.com;proto=https"]],
    },
  ],
])("verifies %s", (_name, input, signature, message) => {
  expect(holds(read(input, signature, message))).toBe(true);
  expect(holds(read(input.replace("created=1", "created=2"), signature, message))).toBe(false);
});

it("makes the signature of B.2.6", async () => {
  const privateKey = importKey({ ...ED25519, d: "n4Ni-HpISpVObnQMW0wOhCKROaIKqKtW_2ZYb2p9KcU" });
  expect((await signBytes(read(...B26).messages[0], privateKey)).toString("base64")).toBe(B26[1]);
});

it("matches the digest of the test request to its body", () => {
  const check = (body) => () => checkDigest("content-digest", DIGEST, Buffer.from(body));
  expect(check('{"hello": "world"}')).not.toThrow();
  expect(check('{"hello":"world"}')).toThrow(/does not match/);
});

describe("builds the signature base, for an algorithm that it does not offer, of", () => {
  it("B.2.5, HMAC", () => {
    const input = '("date" "@authority" "content-type");created=1618884473;keyid="test-shared-secret"';
    const { messages, signature } = read(input, "pxcQw6G3AjtMBQjwo8XzkZf/bws5LelbaMk5rGIGtE8=");
    const secret = "uzvJfB4u3N0Jy4T7NZ75MDVcr8zSTInedJtkgcu46YW4XByzNJjxBdtjUkdJPBtbmHhIDi6pcl8jsasjlTMtDQ==";
    expect(createHmac("sha256", Buffer.from(secret, "base64")).update(messages[0]).digest()).toEqual(
      Buffer.from(signature),
    );
  });

  it("B.3, ECDSA", () => {
    const certificate =
      ":MIIBqDCCAU6gAwIBAgIBBzAKBggqhkjOPQQDAjA6MRswGQYDVQQKDBJMZXQncyBBdXRoZW50aWNhdGUxGzAZBgNVBAMMEkxBIEludGVybWVkaWF0ZSBDQTAeFw0yMDAxMTQyMjU1MzNaFw0yMTAxMjMyMjU1MzNaMA0xCzAJBgNVBAMMAkJDMFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAE8YnXXfaUgmnMtOXU/IncWalRhebrXmckC8vdgJ1p5Be5F/3YC8OthxM4+k1M6aEAEFcGzkJiNy6J84y7uzo9M6NyMHAwCQYDVR0TBAIwADAfBgNVHSMEGDAWgBRm3WjLa38lbEYCuiCPct0ZaSED2DAOBgNVHQ8BAf8EBAMCBsAwEwYDVR0lBAwwCgYIKwYBBQUHAwIwHQYDVR0RAQH/BBMwEYEPYmRjQGV4YW1wbGUuY29tMAoGCCqGSM49BAMCA0gAMEUCIBHda/r1vaL6G3VliL4/Di6YK0Q6bMjeSkC3dFCOOB8TAiEAx/kHSB4urmiZ0NX5r5XarmPk0wmuydBVoU4hBVZ1yhk=:";
    const { messages, signature } = read(
      '("@path" "@query" "@method" "@authority" "client-cert");created=1618884473;keyid="test-key-ecc-p256"',
      "xVMHVpawaAC/0SbHrKRs9i8I3eOs5RtTMGCWXm/9nvZzoHsIg6Mce9315T6xoklyy0yzhD9ah4JHRwMLOgmizw==",
      { host: "service.internal.example", headers: [["client-cert", certificate]] },
    );
    const point = {
      x: "qIVYZVLCrPZHGHjP17CTW0_-D9Lfw0EkjqF7xB4FivA",
      y: "Mc4nN9LTDOBhfoUeg8Ye9WedFRhnZXZJA12Qp0zZ6F0",
    };
    const key = createPublicKey({ key: { kty: "EC", crv: "P-256", ...point }, format: "jwk" });
    expect(verify("sha256", messages[0], { key, dsaEncoding: "ieee-p1363" }, signature)).toBe(true);
  });
});

describe("B.4, transformations", () => {
  const path = "/demo?name1=Value1&Name2=value2";
  const accept = [
    ["accept", "application/json"],
    ["accept", "*/*"],
  ];
  const date = ["date", "Fri, 15 Jul 2022 14:24:55 GMT"];
  it.each([
    ["the original", {}, true],
    [
      "an added header and parameter",
      { path: `${path}&param=added`, headers: [date, ...accept, ["accept-language", "en-US,en;q=0.5"]] },
      true,
    ],
    [
      "collapsed headers",
      {
        headers: [
          ["referer", "https://developer.example.org/demo"],
          ["accept", "application/json, */*"],
        ],
      },
      true,
    ],
    ["reordered fields", { headers: [...accept, date] }, true],
    ["another method and authority", { method: "POST", host: "example.com" }, false],
    ["reordered values", { headers: [date, ...accept.toReversed()] }, false],
  ])("%s", (_name, changes, expected) => {
    const claim = read(
      '("@method" "@path" "@authority" "accept");created=1618884473;keyid="test-key-ed25519"',
      "ZT1kooQsEHpZ0I1IjCqtQppOmIqlJPeo7DHR3SoMn0s5JZ1eRGS0A+vyYP9t/LXlh5QMFFQ6cpLt2m0pmj3NDA==",
      { method: "GET", host: "example.org", path, headers: [date, ...accept], ...changes },
    );
    expect(holds(claim)).toBe(expected);
  });
});
