import * as ula from '../../ula/index.js';
import { printMany } from '../batches.js';
import { define } from '../command.js';
import { UsageError } from '../failure.js';
import { COUNT_OPTION, refuseOperands, refuseOptions, toInteger } from '../options.js';

const HELP = `\
Usage: idmint ula [OPTION...]

Make a /48 of unique local IPv6 addresses (RFC 4193). Make it once and keep it;
then give it as --prefix to work out its subnets, addresses and reverse zones.
Numbers are decimal, or 0x and hex digits.

Options for a new prefix:
  -n, --count COUNT    how many to make (default: 1)
      --method METHOD  sha1 (default) hashes the time and a MAC; random does not
      --mac ADDRESS    the MAC or EUI-64 to hash (default: this machine's)
      --ntp-time TIME  the 64-bit NTP time to hash (default: now)

Options for what to print:
      --prefix PREFIX  start from this prefix instead of a new one
      --subnet ID      the /64 with this subnet ID, from 0 to 65535
      --host ID        the address in that /64 with this interface ID
      --host-mac MAC   the address in that /64 of the interface with this MAC
      --reverse-zone   the ip6.arpa name of the result

Examples:
  idmint ula
  idmint ula --prefix fd5a:5c39:fc1::/48 --subnet 1 --host 0x53
  idmint ula --prefix fd5a:5c39:fc1::/48 --reverse-zone`;

export const command = define({
  help: HELP,
  options: {
    ...COUNT_OPTION,
    method: { type: 'string' },
    mac: { type: 'string' },
    'ntp-time': { type: 'string' },
    prefix: { type: 'string' },
    subnet: { type: 'string' },
    host: { type: 'string' },
    'host-mac': { type: 'string' },
    'reverse-zone': { type: 'boolean' },
  },

  run(values, operands) {
    refuseOperands(operands);
    const { prefix, mac, 'host-mac': hostMac } = values;
    const [ntpTime, subnet, host] = (['ntp-time', 'subnet', 'host'] as const).map((name) =>
      values[name] === undefined ? undefined : toInteger(`--${name}`, values[name]),
    );
    if (prefix !== undefined) {
      refuseOptions(values, ['count', 'method', 'mac', 'ntp-time'], 'to a given --prefix');
    } else if (subnet === undefined && (host ?? hostMac) !== undefined) {
      throw new UsageError('an address needs --subnet, or a /64 as --prefix');
    }
    if (ntpTime !== undefined) refuseOptions(values, ['count'], 'to a fixed --ntp-time');
    if (host !== undefined) refuseOptions(values, ['host-mac'], 'together with --host');
    if (values.method === 'random')
      refuseOptions(values, ['mac', 'ntp-time'], 'to --method random');
    const method = values.method as ula.GenerateOptions['method']; // `generate` checks it.

    printMany(values.count, () => {
      let result = prefix ?? ula.generate({ method, mac, ntpTime }).prefix;
      if (subnet !== undefined) result = ula.subnet(result, Number(subnet));
      if (host !== undefined) result = ula.address(result, host);
      if (hostMac !== undefined) result = ula.addressFromMac(result, hostMac);
      if (values['reverse-zone']) return ula.reverseZone(result);
      if (result === prefix && subnet === undefined) {
        throw new UsageError('--prefix needs --subnet, --host, --host-mac or --reverse-zone');
      }
      return result;
    });
  },
});
