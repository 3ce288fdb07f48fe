import { type GenerateOptions, generate } from '../../so-guid/index.js';
import { printMany } from '../batches.js';
import { define } from '../command.js';
import { UsageError } from '../failure.js';
import { COUNT_OPTION, refuseOperands, refuseOptions, toChoice } from '../options.js';
import { toHex } from '../text.js';

const HELP = `\
Usage: idmint key [OPTION...]

Make key identifiers (SO_GUIDs of the IEEE P1619.3 name space proposal) with a random
handle. They name keys, and are not keys themselves.

Families:
  rn  the handle alone, printed in hex; the default
  km  a URI under your domain; the default with --domain
  na  the handle under the NAA name of a key server, printed in hex

Options:
  -n, --count COUNT    how many to make (default: 1)
      --family FAMILY  rn, km or na
      --domain DOMAIN  for km: your domain, or - for a private one
      --context TEXT   for km: a path such as /key/tapes/ (default: /key/)
                       for na: the NAA name, as 16 hex digits

Examples:
  idmint key
  idmint key --domain kms.example.org --context /key/tapes/
  idmint key --family na --context 5000c5003f98c161`;

/** The option that each family cannot do without. */
const NEEDS = { rn: undefined, km: 'domain', na: 'context' } as const;

export const command = define({
  help: HELP,
  options: {
    ...COUNT_OPTION,
    family: { type: 'string' },
    domain: { type: 'string' },
    context: { type: 'string' },
  },

  run(values, operands) {
    refuseOperands(operands);
    const { count, family: given, ...fields } = values;
    const family = toChoice(
      '--family',
      given ?? (fields.domain === undefined ? 'rn' : 'km'),
      NEEDS,
    );
    const needed = NEEDS[family];
    if (needed && fields[needed] === undefined) {
      throw new UsageError(`the family ${family} needs --${needed}`);
    }
    if (family !== 'km') refuseOptions(fields, ['domain'], `to the family ${family}`);
    if (family === 'rn') refuseOptions(fields, ['context'], 'without --domain or --family na');

    printMany(count, () => {
      const id = generate({ family, ...fields } as GenerateOptions);
      return typeof id === 'string' ? id : toHex(id);
    });
  },
});
