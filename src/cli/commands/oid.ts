import { generate, generateStructured, remap, toUrn } from '../../oid/index.js';
import { printMany } from '../batches.js';
import { define } from '../command.js';
import { UsageError } from '../failure.js';
import { forEachEntry } from '../io/entries.js';
import { LIST_HELP, LIST_OPTIONS } from '../io/lines.js';
import { print } from '../io/output.js';
import { readSecret } from '../io/secret.js';
import { readOid } from '../kind.js';
import { COUNT_OPTION, refuseOperands, refuseOptions, toInteger } from '../options.js';

const HELP = `\
Usage: idmint oid [OPTION...]
       idmint oid --remap [UID...] [OPTION...]

Make OIDs that are also DICOM UIDs: by default 2.25 and a random UUID.

--remap replaces each UID with one that reveals nothing of it, the same each time
for the same secret. With no UID, it reads one from each line of standard input.

Options:
  -n, --count COUNT    how many to make (default: 1)
      --root OID       make them under your own root, with one random arc
      --device NUMBER  with --root: make ROOT.DEVICE.YYYYMMDDhhmmss.COUNTER
      --urn            write urn:oid: before each

Options of --remap:
      --secret-file FILE
                       at least 16 bytes, raw or as text (default: $IDMINT_SECRET)
${LIST_HELP}

Examples:
  idmint oid
  idmint oid --root 2.999.3 -n 10
  idmint oid --remap --secret-file study.key < uids.txt`;

export const command = define({
  help: HELP,
  options: {
    ...COUNT_OPTION,
    root: { type: 'string' },
    device: { type: 'string' },
    urn: { type: 'boolean' },
    remap: { type: 'boolean' },
    'secret-file': { type: 'string' },
    secret: { type: 'string' }, // Known only so that its refusal can say what to do instead.
    ...LIST_OPTIONS,
  },

  run(values, operands) {
    const { count, root, device, urn } = values;
    const spell = urn ? toUrn : (uid: string) => uid;
    if (values.secret !== undefined) {
      throw new UsageError('others can see an argument: use --secret-file FILE, or IDMINT_SECRET');
    }

    if (values.remap) {
      refuseOptions(values, ['count', 'root', 'device'], 'to --remap');
      if (values['secret-file'] === '-' && operands.every((operand) => operand === '-')) {
        throw new UsageError('standard input cannot hold both the secret and the UIDs');
      }
      const secret = readSecret(values['secret-file']);
      remap('2.999', secret); // Refuses a weak secret before any input is read.
      return forEachEntry(operands, values, (text) => print(spell(remap(readOid(text), secret))));
    }

    refuseOptions(values, ['secret-file', 'skip', 'encoding'], 'without --remap');
    refuseOperands(operands);
    if (device === undefined) return printMany(count, () => spell(generate({ root })));
    if (root === undefined) throw new UsageError('--device needs --root');
    const options = { root, device: toInteger('--device', device) };
    printMany(count, () => spell(generateStructured(options)));
  },
});
