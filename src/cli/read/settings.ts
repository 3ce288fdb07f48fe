// The options of every command that reads identifiers from a list, an export or a log.
import type { Values } from '../command.js';
import { LIST_HELP, LIST_OPTIONS } from '../io/lines.js';
import type { Kind } from '../kind.js';

export const READ_OPTIONS = {
  column: { type: 'string' },
  find: { type: 'boolean' },
  ...LIST_OPTIONS,
} as const;

export type ReadValues = Values<typeof READ_OPTIONS>;

/** For `refuseOptions`, where a command reads no input. */
export const READ_OPTION_NAMES = Object.keys(READ_OPTIONS) as (keyof ReadValues)[];

export const READ_HELP = `\
      --column NAME    the column of a table or of JSON, by name or number
      --find           take identifiers from anywhere in a line, as in a log
${LIST_HELP}`;

/** What a command is after. It tells which column to read, and what `--find` finds. */
export interface Wanted {
  /** The only kind that the command takes. */
  kind?: Kind;
}
