import { quote } from '../../errors.js';
import { type GenerateOptions, generate } from '../../so-guid/index.js';
import { define } from '../command.js';
import { UsageError } from '../failure.js';
import { COUNT_OPTION, refuseOperands, refuseOptions, toChoice, withOption } from '../options.js';
import { printMany } from '../output/batches.js';
import { toHex } from '../output/text.js';

const HELP = `\
Usage: idmint key [OPTION...]

Make key identifiers (SO_GUIDs of the IEEE P1619.3 name space proposal) with a
random handle. They name keys, and are not keys themselves.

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

const KM_CONTEXT = 'a path between slashes, such as /key/tapes/, and not in /-na/, /-rn/ or /-ek/';
const NA_CONTEXT = 'an NAA name of 16 hex digits';

/** What gets pasted in place of a domain. The format would escape it, and generate under the result. */
const MISTAKES: [look: RegExp, mistake: string][] = [
  [/:\/\//, 'is a URL'],
  [/\//, 'has a path, which goes in --context'],
  [/@/, 'has a user name'],
  [/:\d+$/, 'has a port'],
  [/%[\da-f]{2}/i, 'is already escaped'],
  [/\s/, 'has a space'],
];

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

    const { domain, context } = fields;
    const make = () => generate({ family, ...fields } as GenerateOptions);
    if (domain !== undefined) checkDomain(domain);
    if (context !== undefined) {
      withOption('--context', family === 'km' ? KM_CONTEXT : NA_CONTEXT, context, make);
    }
    printMany(count, () => {
      const id = make();
      return typeof id === 'string' ? id : toHex(id);
    });
  },
});

function checkDomain(domain: string): void {
  const mistake = MISTAKES.find(([look]) => look.test(domain))?.[1];
  if (mistake) {
    const host = domain.trim().match(/^(?:\w+:\/\/)?(?:[^/]*@)?([^\s/:?#%]+)(?:[/:?#]|$)/)?.[1];
    const advice = `give the name alone, as in --domain ${host ?? 'my-co.com'}`;
    throw new UsageError(`--domain ${quote(domain)} ${mistake}: ${advice}`);
  }
  withOption('--domain', 'a domain name', domain, () => generate({ family: 'km', domain }));
}
