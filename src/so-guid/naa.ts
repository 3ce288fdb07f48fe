// The context of an `na` identifier: the 8-octet NAA name of a key server (Table E), which is laid
// out as in SCSI and Fibre Channel. Every field is a whole number of hex digits.
import { checkOptions, isBytes, outOfRange, wrongType } from '../errors.js';
import { malformed } from '../syntax-error.js';
import { fromHex, type Octets, toBytes, toHex, toOctets } from './octets.js';

/** The fields of an NAA name. `parseNaa` gives each as lower-case hex of its full width. */
export type Naa<Value = string> =
  | { naa: 2; vendorA: Value; oui: Value; vendorB: Value }
  | { naa: 3; local: Value }
  | { naa: 5; oui: Value; vendor: Value };

/** The hex digits of each field, in order, after the one digit that is the NAA. */
const LAYOUTS: Record<Naa['naa'], Record<string, number>> = {
  2: { vendorA: 3, oui: 6, vendorB: 6 },
  3: { local: 15 },
  5: { oui: 6, vendor: 9 },
};

export const CONTEXT_LENGTH = 8;

export const NAA_RULE = 'the NAA, in the first 4 bits of a context, must be 2, 3 or 5';

export const naaOf = (context: Octets): number => context.charCodeAt(0) >> 4;

export const isNaa = (naa: unknown): naa is Naa['naa'] => naa === 2 || naa === 3 || naa === 5;

/** The octets of a binary context, which is 8 bytes, or hex as a World Wide Name is written. */
export function toContext(context: unknown): Octets {
  if (isBytes(context) && context.length === CONTEXT_LENGTH) return toOctets('context', context);
  if (
    typeof context === 'string' &&
    /^[0-9a-f]{2}(:?)(?:[0-9a-f]{2}\1){6}[0-9a-f]{2}$/i.test(context)
  ) {
    return fromHex(context.replaceAll(':', ''));
  }
  throw wrongType('context', '8 bytes or 16 hex digits', context);
}

/**
 * Returns the fields of an `na` identifier's context, which is given as 8 bytes or 16 hex digits.
 * @throws `IDMINT_INVALID_ARGUMENT` for anything else, and `IDMINT_INVALID_SO_GUID` unless its NAA
 * is 2, 3 or 5.
 * @example
 * parseNaa('5000c5003f98c161'); // => { naa: 5, oui: '000c50', vendor: '03f98c161' }
 */
export function parseNaa(context: string | Uint8Array): Naa {
  const octets = toContext(context);
  const hex = toHex(octets);
  const naa = naaOf(octets);
  if (!isNaa(naa)) throw malformed('IDMINT_INVALID_SO_GUID', 'NAA name', hex, 0, NAA_RULE);

  const fields: Record<string, string | number> = { naa };
  let at = 1;
  for (const [name, digits] of Object.entries(LAYOUTS[naa])) {
    fields[name] = hex.slice(at, at + digits);
    at += digits;
  }
  return fields as Naa;
}

/**
 * Returns the 8 bytes of an `na` identifier's context. A field is an integer, or hex of its full
 * width.
 * @throws `IDMINT_OUT_OF_RANGE` for an integer that does not fit its field, and
 * `IDMINT_INVALID_ARGUMENT` for a field that is missing, unknown or of another form.
 */
export function formNaa(fields: Naa<string | number | bigint>): Uint8Array {
  const naa = fields?.naa;
  if (!isNaa(naa)) throw wrongType('fields.naa', '2, 3 or 5', naa);
  checkOptions(fields, ['naa', ...Object.keys(LAYOUTS[naa])]);
  const given: Record<string, unknown> = fields;
  const hex = Object.entries(LAYOUTS[naa]).map(([name, n]) => toDigits(name, given[name], n));
  return toBytes(fromHex(naa + hex.join('')));
}

function toDigits(name: string, value: unknown, digits: number): string {
  if (typeof value === 'string' && value.length === digits && /^[0-9a-f]+$/i.test(value)) {
    return value;
  }
  if (typeof value !== 'bigint' && !Number.isSafeInteger(value)) {
    throw wrongType(name, `${digits} hex digits, a safe integer or a bigint`, value);
  }
  const integer = BigInt(value as number | bigint);
  if (BigInt.asUintN(4 * digits, integer) !== integer) {
    throw outOfRange(name, `an unsigned integer of ${4 * digits} bits`, value);
  }
  return integer.toString(16).padStart(digits, '0');
}
