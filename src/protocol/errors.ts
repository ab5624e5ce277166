import { shown } from "../fetch/errors.js";
import { ActivityGraphError } from "../graph/errors.js";

export function invalidActivity(message: string, cause?: unknown): ActivityGraphError {
  return new ActivityGraphError("invalid-activity", message, { cause });
}

export function forbidden(message: string): ActivityGraphError {
  return new ActivityGraphError("forbidden", message);
}

export function unauthenticated(message: string, cause?: unknown): ActivityGraphError {
  return new ActivityGraphError("unauthenticated", message, { cause });
}

export function notOwner(actor: string, id: string): ActivityGraphError {
  return new ActivityGraphError("not-owner", `${shown(actor)} does not own ${shown(id)}.`);
}

export function unknownObject(id: string, what = "object"): ActivityGraphError {
  return new ActivityGraphError("unknown-object", `This server has no ${what} ${shown(id)}, or it has been deleted.`);
}

export function idTaken(id: string): ActivityGraphError {
  return new ActivityGraphError("id-taken", `The id ${shown(id)} is in use. Choose another.`);
}

export function bodyUsed(): ActivityGraphError {
  const message =
    "The body has been read already. A signature covers its bytes: mount the federation before any body parser.";
  return new ActivityGraphError("body-used", message);
}
