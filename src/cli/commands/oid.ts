import { generate, generateStructured, parse, toUrn } from '../../oid/index.js';
import { UUID_ROOT } from '../../oid/uuid.js';
import { define } from '../command.js';
import { UsageError } from '../failure.js';
import {
  badValue,
  COUNT_OPTION,
  namesOf,
  refuseOperands,
  refuseOptions,
  toInteger,
  withOption,
} from '../options.js';
import { printMany } from '../output/batches.js';
import { say } from '../output/print.js';
import { DICOM_ROOT, isUnderDicomRoot, REMAP_OPTIONS, remapAll } from './oid-remap.js';
import { READ_HELP } from './read-options.js';
import { REWRITE_HELP } from './rewrite.js';

const HELP = `\
Usage: idmint oid [OPTION...]
       idmint oid --remap [UID...] [OPTION...]

Make OIDs that are also DICOM UIDs: by default 2.25 and a random UUID.

--remap replaces each UID with one that reveals nothing of it, the same each
time for the same secret and root. With no UID, it reads a list or an export
from standard input. --rewrite prints that input with each UID replaced. Without
it, line N of the output belongs to line N of the input.

Options:
  -n, --count COUNT    how many to make (default: 1)
      --root OID       make them under your own root, with one random arc
      --device NUMBER  with --root: make ROOT.DEVICE.YYYYMMDDhhmmss.COUNTER
      --urn            write urn:oid: before each

Options of --remap:
      --secret-file FILE
                       16 bytes or more, raw or text (default: $IDMINT_SECRET)
      --lenient        also take UIDs that break the rules, such as 1.2.03
      --keep-registered
                       keep DICOM's own UIDs, those under ${DICOM_ROOT}
${REWRITE_HELP}
${READ_HELP}

Examples:
  idmint oid
  idmint oid --root 2.999.3 -n 10
  idmint oid --remap --secret-file study.key < uids.txt
  idmint oid --remap --rewrite --fail-on-leftovers --find < transfer.log
  idmint oid --remap --rewrite --fail-on-leftovers \\
    --column StudyInstanceUID --column SeriesInstanceUID < series.csv`;

export const command = define({
  help: HELP,
  options: {
    ...COUNT_OPTION,
    root: { type: 'string' },
    device: { type: 'string' },
    urn: { type: 'boolean' },
    remap: { type: 'boolean' },
    secret: { type: 'string' }, // Known only so that its refusal can say what to do instead.
    ...REMAP_OPTIONS,
  },

  run(values, operands) {
    const { count, root, device, urn } = values;
    const formatter = urn ? toUrn : (uid: string) => uid;
    if (values.secret !== undefined) {
      throw new UsageError('others can see an argument: use --secret-file FILE, or IDMINT_SECRET');
    }
    if (root !== undefined) checkRoot(root, device !== undefined);

    if (values.remap) {
      refuseOptions(values, ['count', 'device'], 'to --remap');
      return remapAll(operands, values, formatter);
    }

    refuseOptions(values, namesOf(REMAP_OPTIONS), 'without --remap');
    refuseOperands(operands);
    if (device === undefined) return printMany(count, () => formatter(generate({ root })));
    if (root === undefined) throw new UsageError('--device needs --root');
    const options = { root, device: toInteger('--device', device) };
    const make = () => generateStructured(options);
    printMany(count, () => formatter(withOption('--device', 'at most 32 digits', device, make)));
  },
});

function checkRoot(root: string, isStructured: boolean): void {
  // The structured form leaves less room for a root, and its error says how much.
  withOption('--root', 'an OID', root, () => (isStructured ? parse(root) : generate({ root })));
  if (isStructured && root === UUID_ROOT) {
    throw badValue('--root', `an OID of your own, since the arc after ${root} is a UUID`, root);
  }
  if (isUnderDicomRoot(root)) {
    say(`${DICOM_ROOT} is reserved for what DICOM itself defines: use a root of your own, or none`);
  }
}
