// An OID as a whole DER element: tag, length and contents (X.690, 8.19 and 10.1).
import { bytesToHex } from '@noble/hashes/utils.js';
import { isBytes, wrongType } from '../errors.js';
import { type Malformed, malformed } from '../syntax-error.js';
import { parse } from './parse.js';
import { MAX_OID_LENGTH } from './syntax.js';

const TAG = 0x06;
/** In a length, this bit marks the long form. In an arc, it marks every octet but the last. */
const MORE = 0x80;

/**
 * Returns the DER encoding of an OID, with its tag and length.
 * @throws `IDMINT_INVALID_OID` for text that is no OID.
 * @example
 * toDer('2.999.3'); // => Uint8Array.of(0x06, 0x03, 0x88, 0x37, 0x03)
 */
export function toDer(oid: string): Uint8Array {
  const [first, second, ...rest] = parse(oid);
  const contents = [first * 40n + second, ...rest].flatMap(toBase128);
  return Uint8Array.from([TAG, ...toLength(contents.length), ...contents]);
}

/**
 * Returns the OID in exactly one DER element.
 * @throws `IDMINT_INVALID_DER` for other bytes, with the `rule` that they break and the `position`
 * in bytes.
 */
export function fromDer(der: Uint8Array): string {
  if (!isBytes(der)) throw wrongType('der', 'a Uint8Array', der);
  // No arc takes more octets than characters, so the text would be longer still.
  if (der.length > MAX_OID_LENGTH) throw tooLong(der);

  const [head, ...rest] = readNumbers(der, readHeader(der));
  const first = head < 80n ? head / 40n : 2n;
  const oid = [first, head - first * 40n, ...rest].join('.');
  if (oid.length > MAX_OID_LENGTH) throw tooLong(der);
  return oid;
}

// Going through binary text keeps both directions linear, where shifting a bigint would not.
function toBase128(value: bigint): number[] {
  const bits = value.toString(2);
  const groups = bits.padStart(Math.ceil(bits.length / 7) * 7, '0').match(/.{7}/g) ?? [];
  return groups.map((group, i) => Number.parseInt(group, 2) | (i < groups.length - 1 ? MORE : 0));
}

function readNumbers(der: Uint8Array, start: number): bigint[] {
  const numbers: bigint[] = [];
  let bits = '';
  for (let at = start; at < der.length; at++) {
    if (bits === '' && der[at] === MORE) throw invalid(der, at, 'an arc has no leading zero');
    bits += (der[at] | MORE).toString(2).slice(1);
    if (der[at] < MORE) {
      numbers.push(BigInt(`0b${bits}`));
      bits = '';
    }
  }
  if (bits !== '') throw invalid(der, der.length - 1, 'an arc ends with an octet below 0x80');
  if (numbers.length === 0) throw invalid(der, start, 'an OID has at least two arcs');
  return numbers;
}

/** The shortest form. MAX_OID_LENGTH keeps every length within two octets. */
function toLength(length: number): number[] {
  if (length < MORE) return [length];
  return length < 0x100 ? [MORE | 1, length] : [MORE | 2, length >> 8, length & 0xff];
}

/** Checks the tag and the length, and returns the index of the contents. */
function readHeader(der: Uint8Array): number {
  if (der[0] !== TAG) throw invalid(der, 0, 'the tag of an OID is 0x06');
  const start = der[1] >= MORE ? 2 + der[1] - MORE : 2;
  if (start > der.length) throw invalid(der, der.length, 'a whole length follows the tag');

  const length = der[1] < MORE ? der[1] : der.subarray(2, start).reduce((n, b) => n * 256 + b, 0);
  const end = start + length;
  if (end > der.length) throw invalid(der, der.length, 'the contents are as long as announced');
  if (toLength(length)[0] !== der[1]) throw invalid(der, 1, 'a length has its shortest form');
  if (end < der.length) throw invalid(der, end, 'nothing follows the contents');
  return start;
}

function tooLong(der: Uint8Array): Malformed {
  return invalid(der, 1, `an OID has at most ${MAX_OID_LENGTH} characters`);
}

function invalid(der: Uint8Array, position: number, rule: string): Malformed {
  const shown = bytesToHex(Uint8Array.from(der.subarray(0, 22))) + (der.length > 22 ? '...' : '');
  return malformed('IDMINT_INVALID_DER', 'DER', shown, position, rule);
}
