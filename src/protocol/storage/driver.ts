import { ActivityGraphError } from "../../graph/errors.js";

/** Runs one statement and gives its rows. */
export type Query = <Row>(sql: string, parameters?: readonly unknown[]) => Promise<Row[]>;

/** What the SQL storage needs of a database. */
export interface Driver {
  readonly query: Query;
  transaction<T>(work: (query: Query) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** Imports an optional peer dependency. */
export async function importPeer<Module>(name: string, purpose: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (cause) {
    if (!/MODULE_NOT_FOUND$/.test(codeOf(cause))) throw cause;
    const message = `${purpose} needs the package ${name}, which is not installed. Run: npm install ${name}`;
    throw new ActivityGraphError("missing-dependency", message, { cause });
  }
}

/** The SQLSTATE of a database error, or the code of a system error. */
export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code ?? "");
}
