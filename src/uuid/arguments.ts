// The checks that several functions share. The two fixed messages are those of the `uuid` package.
// Where that package has the function too, they take whatever gives a usable result there.
import { toText } from '../engine/text.js';
import { coded, isBytes, outOfRange, wrongType } from '../errors.js';
import type { Version4Options } from './types.js';

/** Exactly the 16 bytes of one UUID: `value` itself, or a copy if it is a plain array of bytes. */
export function to16Bytes(name: string, value: unknown, expected = 'a Uint8Array'): Uint8Array {
  const bytes = isByteList(value) ? Uint8Array.from(value) : value;
  if (!isBytes(bytes)) throw wrongType(name, expected, value);
  if (bytes.length !== 16) throw outOfRange(name, '16 bytes', value);
  return bytes;
}

/** Whether `value` is a plain array of bytes. Unlike `every`, `findIndex` sees the holes too. */
export function isByteList(value: unknown): value is number[] {
  const isNoByte = (item: unknown) => typeof item !== 'number' || (item & 0xff) !== item;
  return Array.isArray(value) && value.findIndex(isNoByte) < 0;
}

/** Whether `value` is a finite number, or a string that holds one. */
export function isNumeric(value: unknown): boolean {
  return Number.isFinite(typeof value === 'string' && value.trim() ? +value : value);
}

/** Whether `value` is an array, a typed array or another object with a length. */
function isList(value: unknown): value is number[] {
  return typeof value === 'object' && typeof (value as number[] | null)?.length === 'number';
}

/** Whether `value` is a list of numbers. Stored in a `Uint8Array`, each gives its low 8 bits. */
export function isNumberList(value: unknown): value is ArrayLike<number> {
  return isBytes(value) || (isList(value) && Array.from(value).every(isNumeric));
}

/** The bytes that the caller gave as `random` or through `rng`, if any. */
export function givenRandom(options: Version4Options): ArrayLike<number> | undefined {
  const { random, rng } = options;
  if (random == null && rng != null && typeof rng !== 'function') {
    throw wrongType('rng', 'a function', rng);
  }
  const bytes = random ?? options.rng?.();
  if (bytes == null) return;
  if (!isNumberList(bytes))
    throw wrongType(random == null ? 'rng()' : 'random', 'a Uint8Array', bytes);
  if (bytes.length >= 16) return bytes;
  throw coded('IDMINT_OUT_OF_RANGE', new Error('Random bytes length must be >= 16'));
}

/**
 * Hands a finished UUID to the caller: as text, or in `buffer` if there is one. Nothing else
 * writes to a caller's buffer, so a call that throws has written nothing.
 */
export function deliver(uuid: Uint8Array, buffer: unknown, offset: unknown): string | Uint8Array {
  if (!buffer) return toText(uuid);
  const bytes = ArrayBuffer.isView(buffer) ? uuid : uuid.slice(); // A setter may make UUIDs too.
  if (!isList(buffer)) throw wrongType('buffer', 'a Uint8Array', buffer);
  const at = offset ?? 0;
  if (typeof at !== 'number') throw wrongType('offset', 'a number', at);
  if (!Number.isInteger(at) || at < 0 || at + 16 > buffer.length) {
    throw coded(
      'IDMINT_OUT_OF_RANGE',
      new RangeError(`UUID byte range ${at}:${at + 15} is out of buffer bounds`),
    );
  }
  for (let i = 0; i < 16; i++) buffer[at + i] = bytes[i];
  return buffer as unknown as Uint8Array;
}
