// Local addresses between text and bits. ipaddr.js does the reading and the writing.
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import ipaddr from 'ipaddr.js';
import { wrongType } from '../errors.js';
import { type Fault, firstFault, malformed, type Rules } from '../syntax-error.js';

/** An address, or with a `length` a prefix. */
export interface Block {
  /** All 128 bits as written, in 32 lower-case hex digits. */
  hex: string;
  length: number | undefined;
}

/** The prefix lengths at which the Global ID and the subnet ID end (RFC 4193, 3.1). */
export const SITE_LENGTH = 48;
export const SUBNET_LENGTH = 64;

/** Six groups of four digits, a dotted IPv4 address, and `/128`. */
const MAX_CHARACTERS = 49;

// ipaddr.js says neither why nor where it fails, and it lets a few of these through.
const RULES: Rules = [
  [/%/, 'a local address has global scope, and so no zone'],
  [/[^0-9a-f:./]/i, 'an address has only hex digits and colons'],
  [/[0-9a-f]{5}/i, 'a group has at most four digits'],
  [/(?<=::.*)::|:::/, '"::" appears at most once'],
  [/^:(?!:)|(?<!:):(?=\/|$)/, 'a single colon stands between two groups'],
  [/(?<=[:.])0\d+(?=\.)|(?<=\.)0\d/, 'a dotted number has no leading zero'],
  [/(?<=\/)(?!(?:[1-9]?\d|1[01]\d|12[0-8])$)/, 'a prefix length is a number from 0 to 128'],
];

/** Reads a local address or prefix, or says why `text` is neither. */
export function scan(text: string): Block | Fault {
  if (text.length > MAX_CHARACTERS) {
    return { position: MAX_CHARACTERS, rule: `a prefix has at most ${MAX_CHARACTERS} characters` };
  }
  const fault = firstFault(text, RULES);
  if (fault) return fault;

  const [address, suffix] = text.split('/');
  if (!ipaddr.IPv6.isValid(address)) {
    return address.includes('.')
      ? { position: address.lastIndexOf(':') + 1, rule: 'four dotted bytes follow six groups' }
      : { position: address.length, rule: 'an address has eight groups, or fewer and "::"' };
  }
  const hex = bytesToHex(Uint8Array.from(ipaddr.IPv6.parse(address).toByteArray()));
  const length = suffix === undefined ? undefined : Number(suffix);
  if (!/^f[cd]/.test(hex)) return { position: 0, rule: 'a local address lies in fc00::/7' };
  if (length !== undefined && length < 7) {
    return { position: address.length + 1, rule: 'a local prefix lies within fc00::/7' };
  }
  return { hex, length };
}

/** Reads the argument `name` as a local address or prefix, or throws. */
export function read(name: string, text: string): Block {
  return readWith(scan, name, text);
}

/** As `read`, with `scanner` in place of `scan`. */
export function readWith<Result extends Block>(
  scanner: (text: string) => Result | Fault,
  name: string,
  text: string,
): Result {
  if (typeof text !== 'string') throw wrongType(name, 'a string', text);
  const result = scanner(text);
  if (!('rule' in result)) return result;
  throw malformed('IDMINT_INVALID_ULA', 'local IPv6 address', text, result.position, result.rule);
}

/** Formats the address that starts with the digits `hex` and goes on with zeros (RFC 5952). */
export function toAddress(hex: string): string {
  return new ipaddr.IPv6([...hexToBytes(hex.padEnd(32, '0'))]).toRFC5952String();
}

/** Formats the prefix that consists of the digits `hex`. */
export function toPrefix(hex: string): string {
  return `${toAddress(hex)}/${hex.length * 4}`;
}
