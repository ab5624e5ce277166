import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import { createTransport } from "nodemailer";
import { SMTPServer } from "smtp-server";
import { expect, it, onTestFinished, vi } from "vitest";
import { PUBLIC } from "../../src/index.js";
import { fromMail, sendMail } from "../../src/mail/index.js";
import { note } from "./support.js";

it("delivers through Nodemailer to an SMTP server", async () => {
  const received = [];
  const server = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      received.push({ to: envelope.rcptTo.map(({ address }) => address), bytes: await buffer(stream) });
      done();
    },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));

  const transport = createTransport({ host: "127.0.0.1", port: server.server.address().port });
  const post = note({ mediaType: "text/plain", content: "one\n.\ntwo", bcc: ["mailto:c@example.org"] });
  const { result } = await sendMail(post, transport);

  expect(received.map(({ to }) => to)).toEqual([["bob@example.net", "c@example.org"]]);
  expect(result.accepted).toEqual(received[0].to);
  const back = await fromMail(received[0].bytes);
  expect([back.source.content, back.bcc]).toEqual(["one\n.\ntwo", []]);
}, 60_000);

it("sends only to the envelope that the caller gives", async () => {
  const envelope = { from: "bounces@example.org", to: ["reader@example.org"] };
  const transport = { sendMail: vi.fn() };
  const { raw } = await sendMail(note(), transport, { envelope });
  expect(transport.sendMail.mock.calls).toEqual([[{ envelope, raw }]]);
});

it("sends nothing if nobody has an address", async () => {
  const transport = { sendMail: vi.fn() };
  await expect(sendMail(note({ to: [PUBLIC] }), transport)).rejects.toMatchObject({ code: "mail-no-recipients" });
  expect(transport.sendMail).not.toHaveBeenCalled();
});

it("reports the transport's failure as the cause", async () => {
  const cause = new Error("full");
  await expect(sendMail(note(), { sendMail: () => Promise.reject(cause) })).rejects.toMatchObject({
    code: "mail-not-sent",
    cause,
  });
});
