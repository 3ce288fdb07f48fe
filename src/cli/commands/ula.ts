import { quote } from '../../errors.js';
import { toOctets } from '../../ula/eui64.js';
import * as ula from '../../ula/index.js';
import { define, type Values } from '../command.js';
import { UsageError } from '../failure.js';
import { isFile } from '../input/bytes.js';
import {
  badValue,
  COUNT_OPTION,
  namesOf,
  refuseOperands,
  refuseOptions,
  toChoice,
  toInteger,
  withOption,
} from '../options.js';
import { printMany } from '../output/batches.js';
import { print } from '../output/print.js';
import { READ_HELP } from './read-options.js';
import { CLASH_OPTIONS, reportClashes } from './ula-clashes.js';

const HELP = `\
Usage: idmint ula [OPTION...]
       idmint ula --clashes FILE FILE... [OPTION...]

Make a /48 of unique local IPv6 addresses (RFC 4193). Make it once and keep it;
then give it as --prefix to work out its subnets, addresses and reverse zones.
Numbers are decimal, or 0x and hex digits. An address shows them in hex.

--clashes takes a list or an export of each site's prefixes and addresses. It
prints every /48 that several sites use, and then exits with 1.

Options for a new prefix:
  -n, --count COUNT    how many to make (default: 1)
      --method METHOD  sha1 (default) hashes the time and a MAC; random does not
      --mac ADDRESS    the MAC or EUI-64 to hash (default: this machine's)
      --identifier TEXT
                       hash this in place of a MAC, such as a serial number
      --ntp-time TIME  the 64-bit NTP time to hash (default: now)

Options for what to print:
      --prefix PREFIX  start from this prefix instead of a new one
      --subnet ID      the /64 with this subnet ID, from 0 to 65535
      --host ID        the address in that /64 with this interface ID
      --host-mac MAC   the address in that /64 of the interface with this MAC
      --reverse-zone   the ip6.arpa name of the result

Options of --clashes:
      --json           print one JSON object for each clash
${READ_HELP}

Examples:
  idmint ula
  idmint ula --prefix fd5a:5c39:fc1::/48 --subnet 1 --host 0x53
  idmint ula --prefix fd5a:5c39:fc1::/48 --reverse-zone
  idmint ula --clashes berlin.txt lyon.csv`;

const NEW_PREFIX_OPTIONS = {
  ...COUNT_OPTION,
  method: { type: 'string' },
  mac: { type: 'string' },
  identifier: { type: 'string' },
  'ntp-time': { type: 'string' },
} as const;

const PLAN_OPTIONS = {
  prefix: { type: 'string' },
  subnet: { type: 'string' },
  host: { type: 'string' },
  'host-mac': { type: 'string' },
  'reverse-zone': { type: 'boolean' },
} as const;

export const command = define({
  help: HELP,
  options: {
    ...NEW_PREFIX_OPTIONS,
    ...PLAN_OPTIONS,
    clashes: { type: 'boolean' },
    ...CLASH_OPTIONS,
  },

  run(values, operands) {
    if (values.clashes) {
      refuseOptions(values, namesOf({ ...NEW_PREFIX_OPTIONS, ...PLAN_OPTIONS }), 'to --clashes');
      return reportClashes(operands, values);
    }

    refuseOptions(values, namesOf(CLASH_OPTIONS), 'without --clashes');
    if (operands.some(isFile))
      throw new UsageError('files go after --clashes, which compares them');
    refuseOperands(operands);
    const { prefix, subnet, host = values['host-mac'] } = values;
    const plan = toPlan(values);
    if (prefix === undefined) {
      if (host !== undefined && subnet === undefined) {
        throw new UsageError('an address needs --subnet, or a /64 as --prefix');
      }
      const options = toGenerateOptions(values);
      return printMany(values.count, () => plan(ula.generate(options).prefix));
    }

    refuseOptions(values, namesOf(NEW_PREFIX_OPTIONS), 'to a given --prefix');
    if ((subnet ?? host ?? values['reverse-zone']) === undefined) {
      throw new UsageError('--prefix needs --subnet, --host, --host-mac or --reverse-zone');
    }
    print(withOption('--prefix', prefixNeededBy(values), prefix, () => plan(prefix)));
  },
});

function toGenerateOptions(values: Values<typeof NEW_PREFIX_OPTIONS>): ula.GenerateOptions {
  const { mac, identifier, 'ntp-time': time } = values;
  const method = toChoice('--method', values.method ?? 'sha1', { sha1: true, random: true });
  if (method === 'random') {
    refuseOptions(values, ['mac', 'identifier', 'ntp-time'], 'to --method random');
  }
  if (time !== undefined) refuseOptions(values, ['count'], 'to a fixed --ntp-time');
  if (identifier !== undefined) refuseOptions(values, ['mac'], 'together with --identifier');
  if (identifier === '') throw badValue('--identifier', 'text, such as a serial number', '');
  return {
    method,
    identifier,
    mac: toMac('--mac', mac),
    ntpTime: toUnsigned('--ntp-time', time, 64),
  };
}

/** Checks the options for what to print, and returns the way from a prefix to that. */
function toPlan(values: Values<typeof PLAN_OPTIONS>): (prefix: string) => string {
  const subnet = toAddressField('--subnet', values.subnet, 16);
  const host = toAddressField('--host', values.host, 64);
  const hostMac = toMac('--host-mac', values['host-mac']);
  if (host !== undefined) refuseOptions(values, ['host-mac'], 'together with --host');

  return (prefix) => {
    let result = prefix;
    if (subnet !== undefined) result = ula.subnet(result, Number(subnet));
    if (host !== undefined) result = ula.address(result, host);
    if (hostMac !== undefined) result = ula.addressFromMac(result, hostMac);
    return values['reverse-zone'] ? ula.reverseZone(result) : result;
  };
}

/** What the first step of the plan must start from, in words. */
function prefixNeededBy(values: Values<typeof PLAN_OPTIONS>): string {
  if (values.subnet !== undefined) return 'a /48 with no bit set past its length';
  if ((values.host ?? values['host-mac']) === undefined) return 'a length that is a multiple of 4';
  return 'a /64 with no bit set past its length, or a /48 and --subnet';
}

/**
 * A number that will show in hex in an address. Leading zeros suggest that it was copied from one,
 * so they are refused wherever decimal and hex would differ.
 */
function toAddressField(name: string, text: string | undefined, bits: 16 | 64): bigint | undefined {
  const digits = text?.match(/^0+([1-9]\d+)$/)?.[1];
  if (!text || !digits) return toUnsigned(name, text, bits);
  throw new UsageError(
    `${name} ${quote(text)} is ambiguous: write ${digits} for decimal, ` +
      `or 0x${digits} for hex, as in an address`,
  );
}

function toUnsigned(name: string, text: string | undefined, bits: 16 | 64): bigint | undefined {
  if (text === undefined) return undefined;
  const [value, max] = [toInteger(name, text), 2n ** BigInt(bits) - 1n];
  if (value > max) throw badValue(name, `at most ${max}, or 0x${max.toString(16)}`, text);
  return value;
}

function toMac(name: string, text: string | undefined): Uint8Array | undefined {
  if (text === undefined) return undefined;
  return withOption(name, 'a MAC or an EUI-64, like aa:bb:cc:dd:ee:ff', text, () => toOctets(text));
}
