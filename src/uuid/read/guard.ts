import { checkOptions, outOfRange, wrongType } from '../../errors.js';
import { decode, digitAt } from './hex.js';
import { validate } from './strict.js';

/** What `isUuid` narrows a value to. `crypto.randomUUID()` has the same type. */
export type Uuid = `${string}-${string}-${string}-${string}-${string}`;

/** The options of `isUuid`. */
export interface IsUuidOptions {
  /** Takes only this version, and so neither `NIL` nor `MAX`. */
  version?: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;
  /** Takes any hex digits in groups of 8-4-4-4-12, whatever their variant. */
  loose?: boolean;
}

/** Where the version stands in the text. */
const VERSION_AT = 14;

const scratch = /* @__PURE__ */ new Uint8Array(16);

/**
 * Returns whether `value` is the text of a UUID: with no options, one that `validate` accepts. A
 * number in place of the options is the index that `ids.filter(isUuid)` passes, and is ignored.
 * @throws For bad options, and never because of `value`.
 * @example
 * isUuid(v4()); // => true
 * isUuid(v4(), { version: 7 }); // => false
 */
export function isUuid(value: unknown, options?: IsUuidOptions | number): value is Uuid {
  if (options === undefined || typeof options === 'number') return validate(value);

  checkOptions(options, ['version', 'loose']);
  const { version, loose = false } = options;
  if (version !== undefined) checkVersion(version);
  if (typeof loose !== 'boolean') throw wrongType('loose', 'true or false', loose);

  return (
    typeof value === 'string' &&
    (loose ? decode(value, scratch) : validate(value)) &&
    (version === undefined || digitAt(value, VERSION_AT) === version)
  );
}

function checkVersion(version: unknown): void {
  if (typeof version !== 'number') throw wrongType('version', 'a number', version);
  if (!Number.isInteger(version) || version < 1 || version > 8) {
    throw outOfRange('version', 'a whole number from 1 to 8', version);
  }
}
