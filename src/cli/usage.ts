import { type ParseArgsConfig, parseArgs } from "node:util";
import { messageOf } from "../graph/errors.js";

/** A mistake in the command line, as opposed to one in the input. The exit status is 2. */
export class UsageError extends Error {}

/** Ends a command by printing its usage. */
export class HelpRequest {
  constructor(readonly usage: string) {}
}

type Options = NonNullable<ParseArgsConfig["options"]>;
type Arguments<O extends Options> = ReturnType<typeof parseArgs<{ options: O; allowPositionals: true }>>;

/** Parses a command's arguments, and handles `--help`. */
export function parseArguments<const O extends Options>(args: string[], options: O, usage: string): Arguments<O> {
  const end = args.indexOf("--");
  if (args.slice(0, end < 0 ? undefined : end).some((arg) => arg === "--help" || arg === "-h"))
    throw new HelpRequest(usage);
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(
      `${messageOf(error)
        .split(/\.\s|\n/)[0]
        ?.replace(/\.$/, "")}. See --help.`,
    );
  }
}

export function oneOf<const T extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly T[],
): T | undefined {
  if (value === undefined || (choices as readonly string[]).includes(value)) return value as T | undefined;
  throw new UsageError(`--${flag} must be one of ${choices.join(", ")}, not "${value}".`);
}

export function positiveInteger(flag: string, value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(value)) throw new UsageError(`--${flag} must be a whole number from 1 up, not "${value}".`);
  return Number(value);
}
