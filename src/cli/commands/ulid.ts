import { generate } from '../../ulid/index.js';
import { define } from '../command.js';
import { COUNT_OPTION, refuseOperands } from '../options.js';
import { printMany } from '../output/batches.js';

const HELP = `\
Usage: idmint ulid [OPTION...]

Make ULIDs, one on each line. Each encodes a v7, in one order with them.

Options:
  -n, --count COUNT    how many to make (default: 1)

Examples:
  idmint ulid -n 5
  idmint ulid | idmint convert --to uuid`;

export const command = define({
  help: HELP,
  options: COUNT_OPTION,

  run({ count }, operands) {
    refuseOperands(operands);
    printMany(count, generate);
  },
});
