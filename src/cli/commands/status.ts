import { existsSync } from 'node:fs';
import { status } from '../../index.js';
import { defaultGenerator } from '../../uuid/make/default-generator.js';
import { define } from '../command.js';
import { refuseOperands } from '../options.js';
import { print } from '../output/print.js';
import { columns, toJson } from '../output/text.js';

const HELP = `\
Usage: idmint status [--json]

Show the engine, among whom v6 and v7 keep their order, the node of v1, the
state files, and why any fallback is used.

Options:
      --json           print one JSON object

Environment:
  IDMINT_ENGINE        native or pure (default: native if it loads)
  IDMINT_FFI           0 keeps Bun on Node-API, without bun:ffi
  IDMINT_NODE          auto (default), hardware, random or aa:bb:cc:dd:ee:ff
  IDMINT_STATE_DIR     the folder for both state files

Examples:
  idmint status
  IDMINT_NODE=random idmint status --json`;

const ORDERS = {
  machine: 'among all who share the state',
  clock: 'within a thread, and between processes as far as the clock tells',
  thread: 'within a thread only',
};

export const command = define({
  help: HELP,
  options: { json: { type: 'boolean' } },

  run({ json }, operands) {
    refuseOperands(operands);
    const report = status(); // Chooses the node, and so settles which files are in use.
    // A segment's clock sequence may be from a store that is gone, or from another one.
    const named = Object.entries(defaultGenerator().files());
    const files = Object.fromEntries(named.filter(([, path]) => existsSync(path)));
    if (json) return print(toJson({ ...report, files }));

    const { engine, shared, order, node, nodeSource, reason } = report;
    print(
      columns([
        ['engine', engine],
        ['state', shared ? 'shared with other processes' : 'private to each process'],
        ['order', `${order} (${ORDERS[order]})`],
        ['node', `${node} (${nodeSource})`],
        ['segment', files.segment ?? 'none'],
        [
          'store',
          files.store ?? (nodeSource === 'random' ? 'none: random nodes need none' : 'none'),
        ],
        ['reason', reason],
      ]),
    );
  },
});
