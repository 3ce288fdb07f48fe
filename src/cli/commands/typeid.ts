import { generate } from '../../typeid/index.js';
import { define } from '../command.js';
import { UsageError } from '../failure.js';
import { COUNT_OPTION, refuseOperands } from '../options.js';
import { printMany } from '../output/batches.js';

const HELP = `\
Usage: idmint typeid PREFIX [OPTION...]

Make TypeIDs, one on each line. Each encodes a v7, in one order with them.
PREFIX has at most 63 of a-z and _, with a letter at each end. '' is no prefix.

Options:
  -n, --count COUNT    how many to make (default: 1)

Examples:
  idmint typeid user
  idmint typeid order_item -n 5`;

export const command = define({
  help: HELP,
  options: COUNT_OPTION,

  run({ count }, [prefix, ...rest]) {
    if (prefix === undefined) throw new UsageError('expected a prefix: idmint typeid user');
    refuseOperands(rest);
    printMany(count, () => generate(prefix));
  },
});
