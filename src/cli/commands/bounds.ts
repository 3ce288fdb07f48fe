import { quote } from '../../errors.js';
import type { LayoutOptions } from '../../snowflake/layout.js';
import * as snowflake from '../../snowflake/parse.js';
import { encodeTime } from '../../ulid/compat/time.js';
import { maxV7, minV7 } from '../../uuid/read/bounds.js';
import { define } from '../command.js';
import { UsageError } from '../failure.js';
import { LAYOUT_HELP, LAYOUT_OPTION, layoutFor } from '../ids/layout.js';
import { toPeriod } from '../ids/period.js';
import { badValue, refuseOperands, toChoice } from '../options.js';
import { print, say } from '../output/print.js';

const HELP = `\
Usage: idmint bounds TIME [END] [OPTION...]

Print the lowest key of TIME, and then the highest key of END, or else of TIME.

A time is ISO 8601, Unix milliseconds or now. It covers all of its last unit:
2024-02 is that month, and 2024-02-29T13:45Z that minute. With no zone it is
in UTC.

Options:
      --kind KIND      uuid for v7 (default), ulid or snowflake
${LAYOUT_HELP}
      --sql COLUMN     print COLUMN BETWEEN 'lowest' AND 'highest' instead

Examples:
  idmint bounds 2024-02-29
  idmint bounds 2024-01 2024-03 --sql id
  idmint bounds 2024-02-29T13:45+01:00 now --kind ulid`;

type Bound = (ms: number, options: LayoutOptions) => string;

/** Another library's ULID encodes no v7, so any digits may follow its time. */
const BOUNDS = {
  uuid: [minV7, maxV7],
  ulid: [(ms) => encodeTime(ms).padEnd(26, '0'), (ms) => encodeTime(ms).padEnd(26, 'Z')],
  snowflake: [snowflake.min, snowflake.max],
} satisfies Record<string, [lowest: Bound, highest: Bound]>;

export const command = define({
  help: HELP,
  options: { kind: { type: 'string' }, ...LAYOUT_OPTION, sql: { type: 'string' } },

  run(values, [time, end = time, ...rest]) {
    const { sql } = values;
    const kind = toChoice('--kind', values.kind ?? 'uuid', BOUNDS);
    const layout = layoutFor(kind, values);
    if (time === undefined) throw new UsageError('expected a time: idmint bounds 2024-02-29');
    refuseOperands(rest);
    if (
      sql !== undefined &&
      !/^(?:(?:[\p{L}\d_$]+|"[^"\p{C}]+"|`[^`\p{C}]+`)(?:\.(?!$)|$))+$/u.test(sql)
    ) {
      throw badValue('--sql', 'the name of a column', sql);
    }
    const from = toPeriod('TIME', time);
    const to = end === time ? from : toPeriod('END', end);
    if (from.first < 0) throw badValue('TIME', 'a time from 1970 on, as a v7 has', time);
    if (to.last < from.first) throw new UsageError(`${quote(end)} is before ${quote(time)}`);
    if (from.lacksZone || to.lacksZone)
      say('a time with no zone is in UTC; add Z, or one like +01:00');

    const [min, max]: Bound[] = BOUNDS[kind];
    const [lowest, highest] = [min(from.first, { layout }), max(to.last, { layout })];
    print(sql ? `${sql} BETWEEN '${lowest}' AND '${highest}'` : `${lowest}\n${highest}`);
  },
});
