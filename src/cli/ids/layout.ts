// The option `--layout`, of every command that makes or reads Snowflakes.
import { type Layout, type LayoutName, toLayout } from '../../snowflake/layout.js';
import { UsageError } from '../failure.js';
import { badValue, refuseOptions } from '../options.js';

export const LAYOUT_OPTION = { layout: { type: 'string' } } as const;

export const LAYOUT_HELP = `\
      --layout LAYOUT  of a Snowflake: twitter (default), discord, tsid,
                       sonyflake, sonyflake-v2, mastodon, or the library's
                       object as JSON`;

/** For a command that has `--kind`, which `--layout` needs to be `snowflake`. */
export function layoutFor(kind: string | undefined, values: { layout?: string }): Layout {
  if (kind !== 'snowflake') refuseOptions(values, ['layout'], 'without --kind snowflake');
  return readLayout(values.layout);
}

export function readLayout(text = 'twitter'): Layout {
  try {
    return toLayout(text.trim()[0] === '{' ? JSON.parse(text) : (text.toLowerCase() as LayoutName));
  } catch (error) {
    if (error instanceof SyntaxError) throw badValue('--layout', 'a name, or JSON', text);
    throw new UsageError(`--layout: ${(error as Error).message.replace(/^layout: /, '')}`);
  }
}
