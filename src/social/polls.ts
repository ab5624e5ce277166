import type { View } from "../view/types.js";
import { countIn, isView, nodesOf } from "./nodes.js";
import { mainVersion, text } from "./text.js";

export interface PollChoice {
  /** Plain text, as sent: a vote repeats it as its `name`. */
  readonly name: string;
  /** Undefined where the server hides the tally. */
  readonly votes: number | undefined;
}

export interface Poll {
  readonly choices: PollChoice[];
  /** Whether a voter may pick several choices. */
  readonly multiple: boolean;
  /** How many people have voted, if that is known. */
  readonly voters: number | undefined;
  /** When voting ended, or is to end. */
  readonly endsAt: Date | undefined;
  readonly closed: boolean;
}

export interface PollOptions {
  /** The moment to compare the end with; the present by default. */
  readonly now?: Date | undefined;
}

/** The poll in a post, or undefined if it is no Question and offers no choices. */
export function poll(view: View, { now = new Date() }: PollOptions = {}): Poll | undefined {
  const single = nodesOf(view, "oneOf");
  const several = nodesOf(view, "anyOf");
  const multiple = single.length === 0 && several.length > 0;
  const choices = (multiple ? several : single).flatMap(choiceIn);
  if (choices.length === 0 && !view.is("Question")) return undefined;
  // Pleroma sends the planned end as `closed`, so a date there may lie ahead.
  const closed = view.get("closed");
  const ends = [closed, view.endTime].filter((value) => value instanceof Date);
  const [endsAt] = ends.sort((one, other) => one.getTime() - other.getTime());
  return {
    choices,
    multiple,
    voters: countIn(view.get("votersCount")) ?? (multiple ? undefined : totalOf(choices)),
    endsAt,
    closed: closed === true || isView(closed) || (endsAt !== undefined && endsAt <= now),
  };
}

function choiceIn(node: View): PollChoice[] {
  const name = mainVersion(node, "name")?.source ?? text(node, "content")?.plain;
  const votes = countIn(node.replies?.totalItems) ?? countIn(node._misskey_votes);
  return name === undefined ? [] : [{ name, votes }];
}

function totalOf(choices: readonly PollChoice[]): number | undefined {
  return choices.length === 0 || choices.some(({ votes }) => votes === undefined)
    ? undefined
    : choices.reduce((sum, { votes = 0 }) => sum + votes, 0);
}
