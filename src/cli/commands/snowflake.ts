import { createGenerator } from '../../snowflake/index.js';
import { define } from '../command.js';
import { UsageError } from '../failure.js';
import { LAYOUT_HELP, LAYOUT_OPTION, readLayout } from '../ids/layout.js';
import { badValue, COUNT_OPTION, refuseOperands, toCount } from '../options.js';
import { printMany } from '../output/batches.js';

const HELP = `\
Usage: idmint snowflake --worker NUMBER [OPTION...]

Make 64-bit Snowflake IDs, one on each line. They come from the counter that
all of this user's processes share for that worker and layout.

Options:
      --worker NUMBER  a number that no other machine has
${LAYOUT_HELP}
  -n, --count COUNT    how many to make (default: 1)

Examples:
  idmint snowflake --worker 7 -n 5
  idmint snowflake --worker 7 | idmint inspect --kind snowflake`;

export const command = define({
  help: HELP,
  options: { worker: { type: 'string' }, ...LAYOUT_OPTION, ...COUNT_OPTION },

  run(values, operands) {
    refuseOperands(operands);
    if (values.worker === undefined) {
      throw new UsageError('snowflake needs --worker and a number that no other machine has');
    }
    const layout = readLayout(values.layout);
    const worker = toCount('--worker', values.worker);
    const workers = 2 ** layout.workerBits;
    if (worker >= workers) throw badValue('--worker', `a number below ${workers}`, values.worker);
    printMany(values.count, createGenerator({ worker, layout }).generate);
  },
});
