export { actorAddress, followersAddress } from "./addresses.js";
export { type FromMailOptions, fromMail } from "./from-mail.js";
export { type MailTransport, sendMail } from "./send-mail.js";
export type { MailFile } from "./stored-files.js";
export { type Envelope, type Mail, type ToMailOptions, toMail } from "./to-mail.js";
