import { ActivityGraphError, messageOf } from "../graph/errors.js";
import type { View } from "../view/types.js";
import { type Envelope, type Mail, type ToMailOptions, toMail } from "./to-mail.js";

/** Whatever delivers a finished message. A Nodemailer transporter is one. */
export interface MailTransport {
  sendMail(message: { envelope: Envelope; raw: string }): unknown;
}

/** Writes a post as a message and hands it to a transport, once. `result` is the transport's answer. */
export async function sendMail(
  post: View,
  transport: MailTransport,
  options: ToMailOptions = {},
): Promise<Mail & { readonly result: unknown }> {
  if (typeof transport?.sendMail !== "function")
    throw new ActivityGraphError("invalid-option", "The transport must have a sendMail method, as Nodemailer's has.");
  const mail = await toMail(post, options);
  if (mail.envelope.to.length === 0) {
    throw new ActivityGraphError(
      "mail-no-recipients",
      "No recipient has a mail address, so nothing was sent. Give envelope.to, or an actor option that finds the recipients.",
    );
  }
  try {
    return { ...mail, result: await transport.sendMail({ envelope: structuredClone(mail.envelope), raw: mail.raw }) };
  } catch (cause) {
    throw new ActivityGraphError("mail-not-sent", `The transport failed: ${messageOf(cause)}`, { cause });
  }
}
