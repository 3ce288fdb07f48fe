// The options of every command that reads identifiers from a list, an export or a log.
import type { Values } from '../command.js';
import type { Kind } from '../ids/patterns.js';
import { LIST_HELP, LIST_OPTIONS, type ListSettings, toListSettings } from '../input/lines.js';
import { badValue, refuseOptions } from '../options.js';

export const COLUMN_OPTION = { column: { type: 'string' } } as const;

export const COLUMN_HELP = `\
      --column NAME    the column of a table or of JSON, by name or number`;

export const READ_OPTIONS = {
  ...COLUMN_OPTION,
  find: { type: 'boolean' },
  ...LIST_OPTIONS,
} as const;

export type ReadValues = Values<typeof READ_OPTIONS>;

/** For `refuseOptions`, where a command reads no input. */
export const READ_OPTION_NAMES = Object.keys(READ_OPTIONS) as (keyof ReadValues)[];

export const READ_HELP = `\
${COLUMN_HELP}
      --find           take identifiers from anywhere in a line, as in a log
${LIST_HELP}`;

/** What a command is after. It tells which column to read, and what `--find` finds. */
export interface Wanted {
  /** The only kind that the command takes. */
  kind?: Kind;
  /** Recognises a form that has no look of its own, such as base64. */
  canRead?(text: string): boolean;
  /** Any text will do, and comes with the spaces and quotes around it. */
  takesNames?: boolean;
}

export interface Settings extends ListSettings, Wanted {
  /** A name, or a number from 1. */
  column: string | number | undefined;
  find: boolean;
  /** Whether `--skip` was given, and so says where a list starts. */
  hasSkip: boolean;
}

export function toSettings(values: ReadValues, wanted: Wanted = {}): Settings {
  const { column, find = false } = values;
  if (find) refuseOptions(values, ['column'], 'together with --find');
  if (column !== undefined && /^0*$/.test(column)) {
    throw badValue('--column', 'a name, or a number from 1', column);
  }
  return {
    ...toListSettings(values),
    ...wanted,
    column: column !== undefined && /^\d+$/.test(column) ? Number(column) : column,
    find,
    hasSkip: values.skip !== undefined,
  };
}
