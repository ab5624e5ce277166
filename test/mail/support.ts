import { create } from "../../src/index.js";

export const ALICE = "https://example.com/u/alice";
export const BOB = "https://example.net/u/bob";

export const person = (others) =>
  create("Person", { id: ALICE, name: "Alice A.", preferredUsername: "alice", followers: `${ALICE}/fans`, ...others });
export const bob = create("Person", { id: BOB, name: "Bob", preferredUsername: "bob" });
export const note = (others) =>
  create("Note", {
    id: "https://example.com/n/1",
    attributedTo: person(),
    to: [bob],
    content: "<p>Hello</p>",
    ...others,
  });
