import { quote } from '../../errors.js';
import { NIL } from '../../uuid/constants.js';
import { momentOf } from '../../uuid/read/fields.js';
import { parseLoose } from '../../uuid/read/loose.js';
import { define } from '../command.js';
import { BadValue, UsageError } from '../failure.js';
import { FORMS, type Form, type FormName, recognise, versionOf } from '../ids/forms.js';
import { KINDS, type Kind, literalDigits, type Wanted } from '../ids/patterns.js';
import { isPossible } from '../ids/period.js';
import { refuseOptions, toChoice } from '../options.js';
import { say } from '../output/print.js';
import { mapValues } from './map-values.js';
import { READ_HELP, READ_OPTIONS } from './read-options.js';
import { REWRITE_HELP, REWRITE_OPTIONS } from './rewrite.js';

const HELP = `\
Usage: idmint convert --to FORM [ID...] [OPTION...]

Convert UUIDs, ULIDs, TypeIDs and OIDs. With no ID, read a list or an export on
standard input. --rewrite prints that input with each value replaced. Without
it, line N of the output belongs to line N of the input. The first value that
cannot be converted ends the command, with exit status 1.

Forms:
  uuid, braces, hex    a UUID: hyphenated, in braces, or as 32 digits
  urn                  urn:uuid: or urn:oid:
  oid                  an OID; that of a UUID is 2.25 and its integer
  v1, v6               the same time, clock sequence and node in that version
  ulid, typeid         the 128 bits in base 32; a TypeID after its prefix
  base58, base62 *     22 letters and digits; base58 is that of short-uuid
  base64, base64url *  the 16 bytes, with padding or safe for a URL
  integer *            the 128 bits in decimal
  dotnet *             the bytes of .NET's Guid.ToByteArray(), in hex
  java *               the bytes of MongoDB's subtype 3 from Java, in hex
  sqlserver *          a v7 as a v8 that sorts by time in SQL Server
  mysql *              the bytes of MySQL's UUID_TO_BIN(uuid, 1), in hex. Only
                       for v1: it ruins the order of v6 and v7, which need hex
  der *                an OID as a DER element, in hex

Options:
      --to FORM        the form to write
      --from FORM      the form to read; needed only for those marked *
      --prefix PREFIX  for --to typeid
  -u, --upper          write hex digits in upper case
${REWRITE_HELP}
${READ_HELP}

Examples:
  idmint convert --to oid f81d4fae-7dec-11d0-a765-00a0c91e6bf6
  idmint convert --from mysql --to uuid 0x11E8C26698FA4FC89AB60242C7BC9D97
  idmint convert --to typeid --prefix order --rewrite < orders.csv
  idmint v1 -n 3 | idmint convert --to v6`;

export const command = define({
  help: HELP,
  options: {
    to: { type: 'string' },
    from: { type: 'string' },
    prefix: { type: 'string' },
    upper: { type: 'boolean', short: 'u' },
    ...REWRITE_OPTIONS,
    ...READ_OPTIONS,
  },

  run(values, operands) {
    const { prefix = '', upper } = values;
    if (values.to === undefined) {
      throw new UsageError(`convert needs --to and one of ${Object.keys(FORMS).join(', ')}`);
    }
    const to = toChoice('--to', values.to, FORMS);
    const from = values.from === undefined ? undefined : toChoice('--from', values.from, FORMS);
    const { write, hasCase }: Form = FORMS[to];
    if (hasCase) refuseOptions(values, ['upper'], `to ${to}`);
    if (to !== 'typeid') refuseOptions(values, ['prefix'], 'without --to typeid');
    else if (values.prefix === undefined) throw new UsageError('--to typeid needs --prefix');
    else FORMS.typeid.write(NIL, prefix); // Refuses a bad prefix before any input is read.
    const hasSeveralColumns = values.rewrite === true && new Set(values.column).size > 1;
    if (to === 'typeid' && hasSeveralColumns) {
      throw new UsageError(
        'one --prefix cannot name several columns: convert each in a pass of its own',
      );
    }

    const read = from ? FORMS[from].read : recogniser(hasSeveralColumns);
    /** Each is said at most once. */
    let pendingHints = [
      ...(to === 'mysql' || from === 'mysql' ? [harmfulSwapHint] : []),
      ...(from?.startsWith('base64') ? [microsoftOrderHint] : []),
    ];

    const convert = (text: string): string => {
      const id = read(text);
      const result = write(id, prefix);
      for (const hintOn of pendingHints) {
        const hint = hintOn(id, text);
        if (!hint) continue;
        say(hint);
        pendingHints = pendingHints.filter((other) => other !== hintOn);
      }
      return upper ? result.replace(/[^:]*$/, (digits) => digits.toUpperCase()) : result;
    };
    return mapValues(operands, values, wantedFor(from), {
      map: convert,
      makesNumbers: to === 'integer',
    });
  },
});

function harmfulSwapHint(id: string): string | undefined {
  if (![6, 7].includes(versionOf(id) ?? 0)) return undefined;
  return (
    `${id} is a v${versionOf(id)}, and the mysql form ruins its order: that swap is for v1. ` +
    'Store the plain bytes, as --to hex and UUID_TO_BIN(uuid) give them'
  );
}

/** .NET programs often encode the bytes of `Guid.ToByteArray()`, whose first three fields are reversed. */
function microsoftOrderHint(id: string, text: string): string | undefined {
  const reordered = FORMS.dotnet.read(id);
  if (isPlausible(id) || !isPlausible(reordered)) return undefined;
  return (
    `${quote(text)} is a valid UUID only in Microsoft's order of bytes, as ${reordered}: ` +
    'for that order, convert --to hex, and then --from dotnet'
  );
}

/** Whether `id` has a version that is in use, and no impossible time. */
function isPlausible(id: string): boolean {
  const moment = momentOf(parseLoose(id));
  return [1, 3, 4, 5, 6, 7, 8].includes(versionOf(id) ?? 0) && (!moment || isPossible(moment));
}

function wantedFor(from: FormName | undefined): Wanted {
  const optionFor = (kind: Kind) => (kind in FORMS ? `--from ${kind}` : undefined);
  if (from === undefined) return { optionFor };
  if (from !== 'uuid' && from in KINDS) return { kind: from as Kind, optionFor };
  return {
    optionFor,
    lookalike: (FORMS[from] as Form).lookalike,
    canRead(text) {
      try {
        return Boolean(FORMS[from].read(text));
      } catch {
        return false;
      }
    },
  };
}

/**
 * As `recognise`, with a doubt about `0x...`: a binary column may hold a UUID's bytes swapped. Only
 * the first binary value is checked for that, because some valid UUIDs look swapped. That
 * says nothing about a second column.
 */
function recogniser(hasSeveralColumns: boolean): Form['read'] {
  let hasMetLiteral = false;
  return (text) => {
    const id = recognise(text);
    if (hasMetLiteral || literalDigits(text) === undefined) return id;
    const version = versionOf(id) ?? 0;
    // A swapped v1 starts with its version, and the top of a time from 1982 to 2040.
    if (hasSeveralColumns || version < 1 || version > 8 || /^11[c-f]/.test(id)) {
      throw new BadValue(`${quote(text)} needs --from hex, mysql, dotnet or java`);
    }
    hasMetLiteral = true;
    say(
      'taking binary values in the order of their bytes; if swapped, give --from mysql, dotnet or java',
    );
    return id;
  };
}
