import { quote } from '../../errors.js';
import * as oid from '../../oid/index.js';
import * as uuid from '../../uuid/index.js';
import { define } from '../command.js';
import { UsageError } from '../failure.js';
import { kindOf, readOid } from '../kind.js';
import { toChoice } from '../options.js';
import { mapRows } from '../read/map-rows.js';
import { READ_HELP, READ_OPTIONS } from '../read/settings.js';
import { SPELLINGS } from '../spelling.js';
import { fromHex, toHex } from '../text.js';

const HELP = `\
Usage: idmint convert --to FORM [ID...] [OPTION...]

Respell UUIDs and OIDs. With no ID, read one from each line of standard input.
The first that cannot be converted ends the command, with exit status 1.

Forms:
  uuid, braces, hex    a UUID: hyphenated, in braces, or as 32 digits
  urn                  urn:uuid: or urn:oid:
  oid                  an OID; that of a UUID is 2.25 and its integer
  v1, v6               the same time, clock sequence and node in that version
  integer *            the 128 bits in decimal
  dotnet *             the bytes of .NET's Guid.ToByteArray(), in hex
  mysql *              the bytes of MySQL's UUID_TO_BIN(uuid, 1), in hex
  der *                an OID as a DER element, in hex

Options:
      --to FORM        the form to write
      --from FORM      the form to read; needed only for those marked *
  -u, --upper          write hex digits in upper case
${READ_HELP}

Examples:
  idmint convert --to oid f81d4fae-7dec-11d0-a765-00a0c91e6bf6
  idmint convert --from mysql --to uuid 0x11E8C26698FA4FC89AB60242C7BC9D97
  idmint v1 -n 3 | idmint convert --to v6`;

// Between reading and writing, an identifier is a lower-case UUID or a dotted OID.
const isOid = (id: string): boolean => id.includes('.');
const asOid = (id: string): string => (isOid(id) ? id : oid.fromUuid(id));
const asUuid = (id: string): string => (isOid(id) ? oid.toUuid(id) : id);
const inVersion = (version: number, reorder: (uuid: string) => string) => (id: string) =>
  uuid.inspect(asUuid(id)).version === version ? asUuid(id) : reorder(asUuid(id));

interface Form {
  read(text: string): string;
  write(id: string): string;
}

const FORMS = {
  uuid: { read: uuid.normalize, write: asUuid },
  braces: { read: uuid.normalize, write: (id) => SPELLINGS.braces(asUuid(id)) },
  hex: { read: (text) => uuid.normalize(toBytes(text)), write: (id) => SPELLINGS.hex(asUuid(id)) },
  urn: { read: oid.fromUrn, write: oid.toUrn },
  oid: { read: readOid, write: asOid },
  v1: { read: uuid.normalize, write: inVersion(1, uuid.v6ToV1) },
  v6: { read: uuid.normalize, write: inVersion(6, uuid.v1ToV6) },
  integer: { read: fromInteger, write: (id) => String(uuid.toBigInt(asUuid(id))) },
  dotnet: {
    read: (text) => uuid.fromDotNetBytes(toBytes(text)),
    write: (id) => toHex(uuid.toDotNetBytes(asUuid(id))),
  },
  mysql: {
    read: (text) => uuid.fromMySqlBytes(toBytes(text)),
    write: (id) => toHex(uuid.toMySqlBytes(asUuid(id))),
  },
  der: { read: (text) => oid.fromDer(toBytes(text)), write: (id) => toHex(oid.toDer(asOid(id))) },
} satisfies Record<string, Form>;

export const command = define({
  help: HELP,
  options: {
    to: { type: 'string' },
    from: { type: 'string' },
    upper: { type: 'boolean', short: 'u' },
    ...READ_OPTIONS,
  },

  async run(values, operands) {
    const { to, from, upper } = values;
    if (to === undefined) {
      throw new UsageError(`convert needs --to and one of ${Object.keys(FORMS).join(', ')}`);
    }
    const { write } = FORMS[toChoice('--to', to, FORMS)];
    const read = from === undefined ? recognise : FORMS[toChoice('--from', from, FORMS)].read;
    // A command that takes one kind names it in a last argument, as `{ kind: 'oid' }`.
    await mapRows(operands, values, (text) => {
      const result = write(read(text));
      return upper ? result.replace(/[^:]*$/, (digits) => digits.toUpperCase()) : result;
    });
  },
});

/** Reads the forms that show what they are. 32 digits are hex, as they are everywhere else. */
function recognise(text: string): string {
  if (/^(?!.{32}$)\d+$/.test(text)) throw new TypeError(`${quote(text)} needs --from integer`);
  if (/^0x/i.test(text)) throw new TypeError(`${quote(text)} needs --from hex, mysql or dotnet`);
  return kindOf(text) === 'oid' ? readOid(text) : uuid.normalize(text);
}

function fromInteger(text: string): string {
  if (!/^\d+$/.test(text)) throw new TypeError(`expected decimal digits, got ${quote(text)}`);
  return uuid.fromBigInt(BigInt(text));
}

/** Hex as databases and debuggers print it: after `0x` or `\x`, or with separators. */
function toBytes(text: string): Uint8Array {
  const bytes = fromHex(text.replace(/^[0\\]x|[-: ]/gi, ''));
  if (!bytes) throw new TypeError(`expected pairs of hex digits, got ${quote(text)}`);
  return bytes;
}
