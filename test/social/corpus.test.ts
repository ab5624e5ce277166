import { expect, it } from "vitest";
import { PUBLIC, parse } from "../../src/index.js";
import * as social from "../../src/social/index.js";
import { sharedText } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";

const BONFIRE = "bonfire-networks-activity_pub";
const LEMMY = "lemmynet-lemmy";
const PLEROMA = "kphrx-pleroma";

async function read(folder, name) {
  const { root } = await parse(sharedText(`corpus/${folder}/${name}.json`));
  return root.is("Create") ? root.object : root;
}

const pluck = (items, key) => items.map((item) => item[key]);

describeWithShared("documents of real servers", () => {
  it("Mastodon: a post with a mention and a picture", async () => {
    const post = await read(LEMMY, "mastodon__objects__note_2");
    expect(social.text(post).language).toBe("en");
    expect(social.visibility(post)).toBe("public");
    expect(social.pageUrl(post)).toBe("https://floss.social/@kde/113306831140126616");
    expect(pluck(social.mentions(post), "name")).toEqual(["kde@lemmy.kde.social"]);
    const [picture] = social.attachments(post);
    expect(picture.kind).toBe("image");
    expect(social.renditions(picture.view)).toMatchObject([{ mediaType: "image/jpeg", width: 1500, height: 1095 }]);
  });

  it("Mastodon: a poll and profile fields", async () => {
    const poll = social.poll(await read(BONFIRE, "mastodon__mastodon-question-activity"));
    expect(pluck(poll.choices, "votes")).toEqual([0, 1, 0, 1]);
    expect(poll).toMatchObject({ multiple: false, voters: 2, closed: true, endsAt: new Date("2019-05-11T09:03:36Z") });
    const fields = social.profileFields(await read(BONFIRE, "admin_mastdon.example.org"));
    expect(fields).toMatchObject([
      { name: "foo", plain: "bar" },
      { name: "foo1", plain: "bar1" },
    ]);
  });

  it("PeerTube: files inside a playlist, and thumbnails", async () => {
    const video = await read(LEMMY, "peertube__objects__video");
    expect(pluck(social.renditions(video), "height")).toEqual([undefined, 1080, 360, 144]);
    expect(social.bestRendition(video, { mediaTypes: ["video/mp4"], height: 240 }).size).toBe(62546436);
    expect(social.bestRendition(video, { of: "icon", width: 300 }).width).toBe(850);
    expect(social.interactionPolicy(video).reply).toEqual({ automatic: [PUBLIC], manual: [] });
  });

  it("Funkwhale: links with mimeType", async () => {
    const audio = await read(BONFIRE, "funkwhale_audio");
    expect(pluck(social.renditions(audio), "mediaType")).toEqual(["audio/ogg"]);
    expect(social.pageUrl(audio)).toBe("https://funkwhale.local/library/tracks/74");
    expect(social.text(audio).plain).toBe("This is a test Audio.");
  });

  it("Hubzilla: an image in four sizes", async () => {
    const image = await read(PLEROMA, "hubzilla-create-image");
    expect(pluck(social.renditions(image), "width")).toEqual([2200, 1024, 640, 320]);
    expect(social.bestRendition(image, { width: 600, height: 700 }).width).toBe(1024);
  });

  it("Misskey: a Like with a custom emoji, and a poll with no end", async () => {
    const reaction = social.reaction(await read(BONFIRE, "custom-emoji-reaction"));
    expect(reaction).toMatchObject({
      kind: "emoji",
      emoji: ":hanapog:",
      customEmoji: { shortcode: "hanapog", mediaType: "image/png" },
    });
    const poll = social.poll(await read(BONFIRE, "misskey_poll_no_end_date"));
    expect([pluck(poll.choices, "votes"), poll.closed, poll.endsAt]).toEqual([[0, 1], false, undefined]);
  });

  it("Pleroma: a poll whose end is in closed, and a chat message", async () => {
    const poll = social.poll(await read(BONFIRE, "poll_attachment"), { now: new Date("2019-09-18") });
    expect(pluck(poll.choices, "name")).toEqual(["a", "A", "Aa", "AA", "AAa", "AAA"]);
    expect([poll.closed, poll.endsAt]).toEqual([false, new Date("2019-09-19T00:32:36.785Z")]);
    expect(social.visibility(await read(LEMMY, "pleroma__objects__chat_message"))).toBe("direct");
  });

  it("Fedibird: an unlisted quote in Japanese", async () => {
    const post = await read(BONFIRE, "fedibird__quote");
    expect([social.visibility(post), social.text(post).language]).toEqual(["unlisted", "ja"]);
    expect(pluck(social.quotes(post), "id")).toEqual([
      "https://mastodon.local/objects/43479e20-c0f8-4f49-bf7f-13fab8234924",
    ]);
  });

  it("Lemmy: an image beside a link, and a downvote", async () => {
    const page = await read(LEMMY, "lemmy__objects__page_image_and_link");
    expect(social.attachments(page)).toMatchObject([
      { kind: "image" },
      { kind: "link", url: "https://example.com/some-article" },
    ]);
    expect(social.reaction(await read(LEMMY, "lemmy__activities__voting__dislike_page")).kind).toBe("dislike");
  });

  it("WordPress: an interaction policy, and a field that is sent twice", async () => {
    const article = await read(LEMMY, "wordpress__objects__page");
    expect(social.interactionPolicy(article).quote).toEqual({ automatic: [PUBLIC], manual: [] });
    expect(social.hashtags(article)).toHaveLength(5);
    expect(social.profileFields(await read(LEMMY, "wordpress__objects__group"))).toMatchObject([
      { name: "Blog", plain: "https://dbzer0.com/" },
    ]);
  });

  it("Smithereen: a mention without a name", async () => {
    const post = await read(LEMMY, "smithereen__activities__create_note");
    expect(social.mentions(post)).toEqual([{ id: "https://ds9.lemmy.ml/u/nutomic" }]);
  });
});
