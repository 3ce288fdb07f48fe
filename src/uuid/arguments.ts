// The checks that several functions share. The two fixed messages are those of the `uuid` package.
import { toText } from '../engine/text.js';
import { coded, isBytes, outOfRange, wrongType } from '../errors.js';
import type { Version4Options } from './types.js';

/** `value` if it is a `Uint8Array`, or a copy if it is a plain array of bytes. */
export function toBytes(name: string, value: unknown, expected = 'a Uint8Array'): Uint8Array {
  if (isBytes(value)) return value;
  if (isByteList(value)) return Uint8Array.from(value);
  throw wrongType(name, expected, value);
}

/** Whether `value` is a plain array of bytes. Unlike `every`, `findIndex` sees the holes too. */
export function isByteList(value: unknown): value is number[] {
  const isNoByte = (item: unknown) => typeof item !== 'number' || (item & 0xff) !== item;
  return Array.isArray(value) && value.findIndex(isNoByte) < 0;
}

/** As `toBytes`, for exactly the 16 bytes of one UUID. */
export function to16Bytes(name: string, value: unknown, expected?: string): Uint8Array {
  const bytes = toBytes(name, value, expected);
  if (bytes.length !== 16) throw outOfRange(name, '16 bytes', value);
  return bytes;
}

/** `value`, if it is a whole number from 0 to `max`. */
export function toInteger(name: string, value: unknown, max: number): number {
  if (typeof value !== 'number') throw wrongType(name, 'a number', value);
  if (Number.isInteger(value) && value >= 0 && value <= max) return value;
  throw outOfRange(name, `a whole number from 0 to ${max}`, value);
}

/** The bytes that the caller gave as `random` or through `rng`, if any. */
export function givenRandom(options: Version4Options): Uint8Array | undefined {
  const { random, rng } = options;
  if (random != null) return toRandom('random', random);
  if (rng == null) return undefined;
  if (typeof rng !== 'function') throw wrongType('rng', 'a function', rng);
  return toRandom('rng()', rng.call(options));
}

function toRandom(name: string, value: unknown): Uint8Array {
  const bytes = toBytes(name, value);
  if (bytes.length >= 16) return bytes;
  throw coded('IDMINT_OUT_OF_RANGE', new Error('Random bytes length must be >= 16'));
}

/**
 * Hands a finished UUID to the caller: as text, or in `buffer` if there is one. Nothing else
 * writes to a caller's buffer, so a call that throws has written nothing.
 */
export function deliver(uuid: Uint8Array, buffer: unknown, offset: unknown): string | Uint8Array {
  if (!buffer) return toText(uuid);
  if (!isBytes(buffer) && !Array.isArray(buffer)) throw wrongType('buffer', 'a Uint8Array', buffer);
  const start = offset ?? 0;
  if (typeof start === 'number' && (start < 0 || start + 16 > buffer.length)) {
    const message = `UUID byte range ${start}:${start + 15} is out of buffer bounds`;
    throw coded('IDMINT_OUT_OF_RANGE', new RangeError(message));
  }
  const at = toInteger('offset', start, buffer.length - 16);
  for (let i = 0; i < 16; i++) buffer[at + i] = uuid[i];
  return buffer as Uint8Array;
}
