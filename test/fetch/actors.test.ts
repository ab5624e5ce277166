import { describe, expect, it } from "vitest";
import { A, ACTIVITY_JSON, AS, B, C, codeOf, failureOf, fakeWeb, json, note, person, reply } from "./fake-web.js";

const self = (href, more) => ({ rel: "self", type: ACTIVITY_JSON, href, ...more });
const ALICE = `${A}/alice`;

async function directory() {
  const fake = await fakeWeb();
  const finger = (origin, resource, links, more) =>
    fake.route(
      `${origin}/.well-known/webfinger?${new URLSearchParams({ resource })}`,
      json({ subject: resource, links, ...more }, "application/jrd+json"),
    );
  const account = (handle, id, more) => finger(`https://${handle.split("@")[1]}`, `acct:${handle}`, [self(id)], more);
  fake.publish(person(ALICE));
  return { ...fake, finger, account };
}

describe("handles", () => {
  it.each(["@alice@a.example", "alice@a.example", "acct:alice@a.example", " @alice@A.Example\n"])(
    "looks up %j in two requests",
    async (handle) => {
      const { web, finger, requests } = await directory();
      finger(A, "acct:alice@a.example", [null, { rel: "self", type: "text/html", href: `${A}/page` }, self(ALICE)]);
      expect([(await web.get(handle)).id, requests.length]).toEqual([ALICE, 2]);
      expect(await web.handleOf(ALICE)).toBe("@alice@a.example");
    },
  );

  it("encodes a name, converts an international host, and ignores case", async () => {
    const { web, account, publish } = await directory();
    publish(person("https://xn--bcher-kva.example/u", { preferredUsername: "Zoë&x=1" }));
    account("zoë&x=1@xn--bcher-kva.example", "https://xn--bcher-kva.example/u");
    expect((await web.actor("@zoë&x=1@bücher.example")).preferredUsername).toBe("Zoë&x=1");
  });

  it("refuses a handle that its actor does not go by", async () => {
    const { web, account } = await directory();
    account("alice@a.example", ALICE);
    account("alice@b.example", ALICE, { subject: "acct:alice@a.example" });
    expect(await failureOf(web.get("@alice@b.example"))).toMatchObject({
      code: "handle-mismatch",
      message: expect.stringContaining(ALICE),
    });
  });

  it("confirms a handle whose domain is not that of the server", async () => {
    const { web, account } = await directory();
    account("alice@a.example", ALICE, { subject: "acct:alice@b.example" });
    account("alice@b.example", ALICE);
    expect([(await web.get("@alice@b.example")).id, await web.handleOf(ALICE)]).toEqual([ALICE, "@alice@b.example"]);
  });

  it("gives an actor no handle on a domain that disagrees", async () => {
    const { web, account, publish } = await directory();
    publish(person(ALICE, { webfinger: "boss@c.example" }));
    account("alice@a.example", ALICE, { subject: "acct:boss@b.example" });
    account("boss@b.example", `${B}/boss`);
    account("boss@c.example", `${C}/boss`);
    expect(await web.handleOf(ALICE)).toBe("@alice@a.example");
    account("alice@a.example", `${A}/other`);
    expect(await codeOf(web.handleOf(ALICE, { freshness: 0 }))).toBe("handle-mismatch");
  });

  it("chooses between a Person and a Group of one name, marked or not", async () => {
    const { web, finger, publish } = await directory();
    publish(person(`${A}/c/alice`, { type: "Group" }));
    finger(A, "acct:alice@a.example", [self(`${A}/c/alice`, { properties: { [`${AS}#type`]: "Group" } }), self(ALICE)]);
    const found = [
      web.actor("alice@a.example"),
      web.actor("alice@a.example", { type: "Group" }),
      web.get("!alice@a.example"),
      web.actor("alice@a.example", { type: "Person" }),
    ];
    expect((await Promise.all(found)).map(String)).toEqual([ALICE, `${A}/c/alice`, `${A}/c/alice`, ALICE]);
    expect(await codeOf(web.actor("alice@a.example", { type: "Service" }))).toBe("wrong-type");
  });

  it("tells apart unknown, deleted, unreachable and unfit", async () => {
    const { web, account, finger, route, publish } = await directory();
    route(`${B}/.well-known/webfinger`, reply(410));
    route(`${C}/.well-known/webfinger`, reply(502));
    finger(A, "acct:mail@a.example", "no links");
    account("post@a.example", `${A}/1`);
    publish(note(`${A}/1`));
    const handles = ["x@a.example", "x@b.example", "x@c.example", "mail@a.example", "post@a.example"];
    expect(await Promise.all(handles.map((handle) => codeOf(web.get(handle))))).toEqual([
      "not-found",
      "gone",
      "server-error",
      "not-found",
      "wrong-type",
    ]);
  });

  it("fetches the whole of an actor that was embedded in brief", async () => {
    const { web, publish } = await directory();
    publish(note(`${A}/1`, { attributedTo: { id: ALICE, type: "Person" } }));
    expect((await web.actor((await web.get(`${A}/1`)).attributedTo)).inbox.id).toBe(`${ALICE}/inbox`);
  });
});

describe("instances", () => {
  const SCHEMA = "http://nodeinfo.diaspora.software/ns/schema";

  it.each([
    [
      "FEP-d556",
      ({ finger }) => finger(A, `${A}/`, [self(ALICE), self(`${A}/actor`, { rel: `${AS}#Service` })]),
      `${A}/actor`,
    ],
    ["host@host", ({ account }) => account("a.example@a.example", `${A}/actor`), `${A}/actor`],
    [
      "FEP-2677",
      ({ route }) =>
        route(`${A}/.well-known/nodeinfo`, json({ links: [{ rel: `${AS}#Application`, href: `${A}/actor` }] })),
      `${A}/actor`,
    ],
    ["the root", () => {}, `${A}/`],
  ])("finds the instance actor by %s", async (_, arrange, id) => {
    const fake = await directory();
    fake.publish(person(id, { type: "Application" }));
    arrange(fake);
    expect((await fake.web.instanceActor("a.example")).id).toBe(id);
  });

  it.each([
    ["takes", "acct:actor@a.example", `${B}/actor`],
    ["refuses", "acct:actor@b.example", "handle-mismatch"],
  ])("%s an instance actor on another server, which calls it %s", async (_, subject, expected) => {
    const { web, route, publish } = await fakeWeb();
    const links = [{ rel: "self", type: "application/activity+json", href: `${B}/actor` }];
    publish(person(`${B}/actor`, { type: "Application" }));
    route(`${A}/.well-known/webfinger`, json({ links }));
    route(`${B}/.well-known/webfinger`, json({ subject, links }));
    expect(await web.instanceActor(A).then(String, ({ code }) => code)).toBe(expected);
  });

  it("says so if a server has no instance actor or NodeInfo", async () => {
    const { web } = await directory();
    expect([await codeOf(web.instanceActor(A)), await codeOf(web.nodeInfo(A))]).toEqual(["not-found", "not-found"]);
  });

  it("reads the newest NodeInfo, and passes over what is ill-typed", async () => {
    const { web, route } = await directory();
    route(
      `${A}/.well-known/nodeinfo`,
      json({ links: ["2.0", "2.1", "1.0"].map((version) => ({ rel: `${SCHEMA}/${version}`, href: `/${version}` })) }),
    );
    route(
      `${A}/2.1`,
      json({
        software: { name: "x", version: 1 },
        protocols: ["activitypub"],
        openRegistrations: false,
        usage: { users: { total: "12", activeMonth: null } },
      }),
    );
    expect(await web.nodeInfo(ALICE)).toMatchObject({
      software: { name: "x", version: undefined },
      protocols: ["activitypub"],
      openRegistrations: false,
      users: 12,
      activeUsersInMonth: undefined,
    });
  });
});
