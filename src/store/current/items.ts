// The fold as a step of the bulk commands: the items of a log go in, and those of its present state come out.
import { graphNameOf, ownGraphName } from "../../bulk/graph-name.js";
import { type ArchivePlace, badItem, type InputItem, type JsonItem, type RdfItem } from "../../bulk/input/items.js";
import { parseItem } from "../../bulk/input/parse-item.js";
import { diagnosticsOf } from "../../bulk/jobs/task.js";
import { publicPartOf } from "../../bulk/privacy/public-only.js";
import type { Diagnostic } from "../../graph/errors.js";
import type { Processor } from "../../processor/processor.js";
import type { ParseOptions } from "../../view/options.js";
import { isVersion, type Version } from "./claim.js";
import { documentFor, isPresent, leadingClaim } from "./present.js";
import { notOwner } from "./reading.js";
import { Shelf } from "./shelf.js";
import { type Shelved, ShelvedFold } from "./shelved-fold.js";

export interface CurrentOptions {
  readonly processor: Processor;
  readonly parse?: ParseOptions | undefined;
  readonly indexableOnly?: boolean | undefined;
  readonly publicOnly?: boolean | undefined;
  /** Hears what is wrong with an item, and of each change that is ignored. */
  readonly onRead: (place: string, diagnostics: readonly Diagnostic[]) => void;
  /** Hears the name of the graph of each object that was there, and is no more. */
  readonly onWithdrawn?: ((graph: string) => void) | undefined;
}

type At = Pick<JsonItem, "place" | "archive">;

/** A piece of a dump must say for itself whom it is for, as the posts of an archive do. */
const FRAGMENT = { part: "posts" } as ArchivePlace;

const key = (id: string): string => id;

function itemAt({ place, archive }: At, text: string, context?: string): JsonItem {
  return { place, archive, isWhole: false, isReported: true, text, context };
}

/** Bad items pass at once. The rest come when all have been read, since the last may delete the first. */
export async function* currentItems(
  items: AsyncIterable<InputItem>,
  options: CurrentOptions,
): AsyncGenerator<InputItem> {
  const { processor, parse, publicOnly, onRead } = options;
  const fold = new ShelvedFold<At>(await Shelf.open(), options.indexableOnly);
  try {
    for await (const item of items) {
      if (!("text" in item || "terms" in item)) {
        yield item;
        continue;
      }
      try {
        const document = await parseItem(item, processor, parse);
        const { place, archive, isFragment } = item as JsonItem & RdfItem;
        const at = { place, archive: isFragment ? FRAGMENT : archive };
        const diagnostics = fold.read(document, at, { key, publicOnly });
        onRead(item.place, [...diagnosticsOf(document, item), ...diagnostics]);
      } catch (error) {
        // A full disk is not the item's fault.
        if ((error as NodeJS.ErrnoException).syscall !== undefined) throw error;
        yield badItem(item, error);
      }
    }
    for (const subject of fold.subjects()) {
      const item = await itemFor(subject, fold, options);
      if (item !== undefined) yield item;
    }
  } finally {
    await fold.shelf.close();
  }
}

async function itemFor(subject: string, fold: ShelvedFold<At>, options: CurrentOptions): Promise<JsonItem | undefined> {
  const { processor, parse, onRead, onWithdrawn } = options;
  const state = fold.stateOf(subject);
  for (const claim of state.refused) {
    const { at, id } = fold.pieceOf(claim) as Shelved<At>;
    onRead(at.place, [notOwner(id)]);
  }
  const { version, patches } = state;
  if (!isPresent(state)) {
    const was = onWithdrawn && fold.claimsAbout(subject).find((claim) => isVersion(claim) || claim.kind === "patch");
    const { at, id, text, context } = (was && fold.pieceOf(was)) ?? {};
    if (id !== undefined) onWithdrawn?.(ownGraphName(id));
    else if (at && text) onWithdrawn?.(graphNameOf(await parseItem(itemAt(at, text, context), processor, parse)));
    return undefined;
  }
  const { at, id, text, context } = fold.pieceOf(leadingClaim(state)) as Shelved<At>;
  // The screening will leave a Tombstone or a private version out, so that cannot take the place of what was stored.
  if (options.publicOnly && id !== undefined && (state.deletion || (await wasMadePrivate(version, fold, options))))
    onWithdrawn?.(ownGraphName(id));
  if (version !== undefined && patches.length === 0) return itemAt(at, text, context);
  const base = version && (await parseItem(itemAt(at, text, context), processor, parse));
  return itemAt(at, JSON.stringify(documentFor(state, id, base, { processor, key })));
}

async function wasMadePrivate(
  present: Version<number> | undefined,
  fold: ShelvedFold<At>,
  { processor, parse }: CurrentOptions,
): Promise<boolean> {
  const isPublic = async (version: Version<number>): Promise<boolean> => {
    const { at, text, context } = fold.pieceOf(version) as Shelved<At>;
    return publicPartOf(await parseItem(itemAt(at, text, context), processor, parse), {}) !== undefined;
  };
  const versions = present === undefined ? [] : fold.claimsAbout(present.subject).filter(isVersion);
  if (present === undefined || versions.length < 2 || (await isPublic(present))) return false;
  for (const version of versions) if (await isPublic(version)) return true;
  return false;
}
