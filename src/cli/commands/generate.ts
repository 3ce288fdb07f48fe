import { WIDTH } from '../../engine/text.js';
import { createGenerator, fill, type UuidGenerator } from '../../index.js';
import { define } from '../command.js';
import { COUNT_OPTION, refuseOperands, refuseOptions, toCount, withOption } from '../options.js';
import { inBatches } from '../output/batches.js';
import { write } from '../output/print.js';
import { FORMAT_HELP, FORMAT_OPTIONS, FORMATTERS, inBulk, toFormat } from '../output/uuids.js';

const OPTIONS_HELP = `\
  -n, --count COUNT    how many to make (default: 1)
      --node NODE      for v1: auto (default), hardware, random, or an address
                       such as aa:bb:cc:dd:ee:ff
${FORMAT_HELP}`;

const OVERVIEW = `\
Make, explain and audit globally unique identifiers.

Usage:
  idmint [v1|v4|v6|v7] [-n COUNT]   make UUIDs, v4 by default
  idmint v3|v5 NAME NAMESPACE       make the UUID of a name
  idmint ulid                       make ULIDs
  idmint typeid PREFIX              make TypeIDs
  idmint snowflake --worker N       make 64-bit Snowflake IDs
  idmint oid                        make OIDs and DICOM UIDs, or remap them
  idmint ula                        make a local IPv6 prefix
  idmint key                        make key identifiers (SO_GUIDs)
  idmint inspect [ID...]            draw an identifier and explain its fields
  idmint check [FILE...]            audit a list, an export or a log
  idmint convert --to FORM [ID...]  convert identifiers
  idmint bounds TIME [END]          print the lowest and highest key of a time
  idmint status                     show the engine, node and state files
  idmint copy-addon FOLDER          put the addon beside a bundle

Options for UUIDs:
${OPTIONS_HELP}

Every command takes --help (-h) and --version (-V).
Exit status: 0 for success, 1 for a finding or a failure, 2 for bad usage.

Examples:
  idmint
  idmint v7 -n 1000 | idmint check
  idmint inspect 017f22e2-79b0-7cc3-98c4-dc0c0c07398f`;

const HELP = `\
Usage: idmint [v1|v4|v6|v7] [OPTION...]

Make UUIDs, one on each line.
  v4  random, and the default
  v7  Unix time and random bits; sorts by time, so it suits database keys
  v6  the fields of v1 on a random node; sorts by time
  v1  the time and a node, which may be this machine's hardware address

Options:
${OPTIONS_HELP}

Examples:
  idmint v7 -n 5
  idmint v4 --upper --format braces
  idmint v1 --node random`;

/** Enough to hide the cost of a write, and few enough to stay in the processor's cache. */
const BATCH = 8192;

export const command = define({
  help: (name) => (name ? HELP : OVERVIEW),
  options: { ...COUNT_OPTION, node: { type: 'string' }, ...FORMAT_OPTIONS },

  run(values, operands, name) {
    // The version may also follow the options, as in `idmint -n 5 v7`.
    const word = name || (/^v[1467]$/.test(operands[0]) && operands.shift()) || 'v4';
    const version = Number(word[1]) as 1 | 4 | 6 | 7;
    refuseOperands(operands);
    if (version !== 1) refuseOptions(values, ['node'], `to ${word}, only to v1`);
    const count = toCount('-n', values.count ?? '1');
    const formatter = toFormat(values);
    const source = values.node === undefined ? { fill } : generatorOn(values.node);

    const capacity = Math.min(count, BATCH);
    const format = formatter === FORMATTERS.uuid ? 'text' : 'bytes';
    const buffer = new Uint8Array(capacity * WIDTH[format]);
    const reformat = formatter !== 'bytes' && format === 'bytes' && inBulk(formatter, capacity);

    inBatches(count, BATCH, (size) => {
      const uuids = buffer.subarray(0, size * WIDTH[format]);
      source.fill(version, uuids, { format });
      write(reformat ? reformat(uuids) : uuids, formatter === 'bytes' ? 'records' : 'lines');
    });
  },
});

function generatorOn(node: string): UuidGenerator {
  const expected = 'auto, hardware, random or an address like aa:bb:cc:dd:ee:ff';
  return withOption('--node', expected, node, () => createGenerator({ node }));
}
