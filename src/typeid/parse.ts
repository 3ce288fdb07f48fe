import { toText } from '../engine/text.js';
import { checkOptions, wrongType } from '../errors.js';
import { readBase32 } from '../uuid/encode/base32.js';
import { checkPrefix } from './prefix.js';
import { conforms, prefixOf, refusal, type TypeId } from './syntax.js';

/** The options of `parse` and `isValid`. */
export interface ParseOptions {
  /** The prefix that the ID must have. `''` demands that it has none. */
  prefix?: string;
}

/** What a TypeID holds. */
export interface Parts<Prefix extends string = string> {
  /** Empty if it has none. */
  prefix: Prefix;
  /** The 128 bits of the suffix, which need not be a v7. */
  uuid: string;
}

/**
 * Returns whether `id` is a TypeID with this prefix.
 * @throws For a bad prefix, and never because of `id`.
 * @example
 * isValid('user_01fwhe4ydgfk1shh6w1g60eecf', { prefix: 'order' }); // => false
 */
export function isValid<Prefix extends string>(
  id: unknown,
  options: { prefix: '' extends Prefix ? never : Prefix },
): id is TypeId<Prefix>;
/**
 * Returns whether `id` is a TypeID. The number that `ids.filter(isValid)` passes is ignored.
 * @throws For bad options, and never because of `id`.
 */
export function isValid(id: unknown, options?: ParseOptions | number): boolean;
export function isValid(id: unknown, options?: ParseOptions | number): boolean {
  const expected = expectedPrefix(options);
  return typeof id === 'string' && conforms(id, expected);
}

/**
 * Returns the prefix and the UUID of a TypeID with this prefix.
 * @throws `IDMINT_WRONG_PREFIX` if it has another, and `IDMINT_INVALID_TYPEID` for text that is no
 * TypeID.
 * @example
 * const { uuid } = parse('user_01fwhe4ydgfk1shh6w1g60eecf', { prefix: 'user' });
 * uuid; // => '017f22e2-79b0-7cc3-98c4-dc0c0c07398f'
 */
export function parse<Prefix extends string>(
  id: string,
  options: { prefix: Prefix },
): Parts<Prefix>;
/**
 * Returns the prefix and the UUID of a TypeID. The number that `ids.map(parse)` passes is ignored.
 * @throws `IDMINT_INVALID_TYPEID` for other text, with the `rule` that it breaks and the
 * `position`.
 * @example
 * parse('user_01fwhe4ydgfk1shh6w1g60eecf').prefix; // => 'user'
 */
export function parse(id: string, options?: ParseOptions | number): Parts;
export function parse(id: string, options?: ParseOptions | number): Parts {
  const expected = expectedPrefix(options);
  if (typeof id !== 'string') throw wrongType('id', 'a string', id);
  if (!conforms(id, expected)) throw refusal(id, expected);
  return { prefix: prefixOf(id), uuid: toText(readBase32(id)) };
}

function expectedPrefix(options: ParseOptions | number | undefined): string | undefined {
  if (options === undefined || typeof options === 'number') return undefined;
  checkOptions(options, ['prefix']);
  const { prefix } = options;
  if (prefix !== undefined) checkPrefix(prefix);
  return prefix;
}
