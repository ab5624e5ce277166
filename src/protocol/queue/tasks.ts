// What the queue holds. Jobs outlive releases, so these shapes are part of the stored format.
import type { Records } from "../storage/types.js";

/** An actor or a collection that an activity is on its way to. */
export interface Addressee {
  readonly id: string;
  /** Layers of collections that may still be opened. */
  readonly depth: number;
  /** Whether its server can tell from the activity that it is meant, as a shared inbox must. */
  readonly isEvident: boolean;
}

interface About {
  /** The id of the activity, whose text is the job's body. */
  readonly activity: string | undefined;
}

/** Finds the inboxes of some addressees. */
export interface AddressTask extends About {
  readonly kind: "address";
  /** The local actor whose key signs. */
  readonly sender: string;
  readonly addressees: readonly Addressee[];
  /** Actors to leave out, and inboxes that an earlier round has served. */
  readonly except: readonly string[];
  readonly round: number;
}

export interface DeliverTask extends About {
  readonly kind: "deliver";
  readonly sender: string;
  readonly inbox: string;
}

/** Delivers to local actors. */
export interface ReceiveTask extends About {
  readonly kind: "receive";
  readonly recipients: readonly string[];
}

export interface HandleTask extends About {
  readonly kind: "handle";
  readonly box: "inbox" | "outbox";
  readonly recipients: readonly string[];
}

/** Makes the local followers of one actor follow another. */
export interface MoveTask extends About {
  readonly kind: "move";
  readonly from: string;
  readonly to: string;
}

export type Task = AddressTask | DeliverTask | ReceiveTask | HandleTask | MoveTask;

/** What one actor does reaches each inbox, and the handlers, in order. */
function laneOf(task: Task, actor: string): string {
  return `${task.kind} ${actor} ${task.kind === "deliver" ? task.inbox : ""}`;
}

export function enqueue(
  records: Records,
  actor: string,
  tasks: readonly Task[],
  body: string | Uint8Array,
  delay?: number,
): Promise<void> {
  const jobs = tasks.map((task) => ({ lane: laneOf(task, actor), task: JSON.stringify(task) }));
  return records.addJobs(jobs, typeof body === "string" ? new TextEncoder().encode(body) : body, delay);
}
