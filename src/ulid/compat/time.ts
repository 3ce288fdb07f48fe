// The time that starts a ULID.
import { CROCKFORD } from '../../engine/base32.js';
import { BASE32_LENGTH } from '../../uuid/encode/base32.js';
import { ULIDErrorCode as Code, ULIDError } from './error.js';

/** How many digits of a ULID are its time. */
export const TIME_LEN = 10;
/** The last Unix millisecond that a ULID can hold. */
export const TIME_MAX = 0xffff_ffff_ffff;

/**
 * Returns the last `length` digits of Unix milliseconds in base 32, padded with `0`.
 * @throws A `ULIDError` unless `time` is a whole number from 0 to `TIME_MAX`.
 * @example
 * encodeTime(Date.UTC(2024, 1)); // => '01HNGZE600'
 */
export function encodeTime(time: number, length: number = TIME_LEN): string {
  checkTime(time);
  const digits: string[] = [];
  for (let rest = time; digits.length < length; rest = Math.floor(rest / 32)) {
    digits.push(CROCKFORD[rest % 32]);
  }
  return digits.reverse().join('');
}

function checkTime(time: number): void {
  const refuse = (code: Code, rule: string): never => {
    throw new ULIDError(code, `${rule}: ${time}`);
  };
  if (Number.isNaN(+time)) refuse(Code.EncodeTimeValueMalformed, 'Time must be a number');
  if (time < 0) refuse(Code.EncodeTimeNegative, 'Time must be positive');
  if (time > TIME_MAX) {
    refuse(Code.EncodeTimeSizeExceeded, `Cannot encode a time larger than ${TIME_MAX}`);
  }
  if (!Number.isInteger(time)) refuse(Code.EncodeTimeValueMalformed, 'Time must be an integer');
}

/**
 * Returns the Unix milliseconds of a ULID in either case. Unlike `parse`, it checks only the length
 * and the first ten digits.
 * @throws A `ULIDError` if those are wrong.
 * @example
 * decodeTime('01FWHE4YDGFK1SHH6W1G60EECF'); // => 1645557742000
 */
export function decodeTime(id: string): number {
  if (id.length !== BASE32_LENGTH) {
    throw new ULIDError(Code.DecodeTimeValueMalformed, 'Malformed ULID');
  }
  const digits = id.slice(0, TIME_LEN).toUpperCase();
  let time = 0;
  for (let at = digits.length - 1, weight = 1; at >= 0; at--, weight *= 32) {
    const value = CROCKFORD.indexOf(digits[at]);
    if (value < 0) {
      const message = `Time decode error: Invalid character: ${digits[at]}`;
      throw new ULIDError(Code.DecodeTimeInvalidCharacter, message);
    }
    time += value * weight;
  }
  if (time <= TIME_MAX) return time;
  throw new ULIDError(
    Code.DecodeTimeValueMalformed,
    `Malformed ULID: timestamp too large: ${time}`,
  );
}
