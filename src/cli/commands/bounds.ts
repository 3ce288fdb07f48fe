import { quote } from '../../errors.js';
import { maxV7, minV7 } from '../../uuid/read/bounds.js';
import { define } from '../command.js';
import { UsageError } from '../failure.js';
import { toPeriod } from '../ids/period.js';
import { badValue, refuseOperands } from '../options.js';
import { print, say } from '../output/print.js';

const HELP = `\
Usage: idmint bounds TIME [END] [OPTION...]

Print the lowest v7 of TIME, and then the highest v7 of END, or else of TIME.

A time is ISO 8601, Unix milliseconds or now. It covers all of its last unit:
2024-02 is that month, and 2024-02-29T13:45Z that minute. With no zone it is
in UTC.

Options:
      --sql COLUMN     print COLUMN BETWEEN 'lowest' AND 'highest' instead

Examples:
  idmint bounds 2024-02-29
  idmint bounds 2024-01 2024-03 --sql id
  idmint bounds 2024-02-29T13:45+01:00 now | idmint convert --to ulid`;

export const command = define({
  help: HELP,
  options: { sql: { type: 'string' } },

  run({ sql }, [time, end = time, ...rest]) {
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

    const [lowest, highest] = [minV7(from.first), maxV7(to.last)];
    print(sql ? `${sql} BETWEEN '${lowest}' AND '${highest}'` : `${lowest}\n${highest}`);
  },
});
