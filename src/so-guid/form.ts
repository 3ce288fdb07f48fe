import { checkOptions, outOfRange, wrongType } from '../errors.js';
import { DOMAIN, encode, HANDLE } from './escapes.js';
import { ANY_FAMILY, type Fields, isFamily } from './families.js';
import { toContext } from './naa.js';
import { type Octets, toOctets } from './octets.js';
import { read, write } from './read.js';
import { PRIVATE_DOMAIN } from './read-km.js';
import type { Family, SoGuid } from './types.js';

type TextOrBytes = string | Uint8Array;

type TextInput =
  { family: 'km'; domain: TextOrBytes; context: string; handle?: TextOrBytes } | { family: '00' };

type BinaryInput =
  | { family: 'na'; context: TextOrBytes; handle: TextOrBytes }
  | { family: 'rn'; handle: TextOrBytes }
  | { family: 'ek'; context: TextOrBytes; handle: TextOrBytes; provisional?: true };

/** What `form` takes: the result of `parse`, or the same with text in place of bytes. */
export type PartsInput = TextInput | BinaryInput;

/** A stray key is refused, or a mistyped `handle` would name the directory instead. */
const KEYS: Record<Family, string[]> = {
  km: ['family', 'domain', 'context', 'handle'],
  na: ['family', 'context', 'handle'],
  rn: ['family', 'handle'],
  ek: ['family', 'context', 'handle', 'provisional'],
  '00': ['family'],
};

/**
 * Returns the `km` or `00` identifier with these fields. The domain and handle come unescaped.
 * @throws `IDMINT_INVALID_ARGUMENT` or `IDMINT_OUT_OF_RANGE` for a bad, missing or unknown field,
 * and as `parse` does if the identifier would be invalid.
 * @example
 * const id = form({ family: 'km', domain: 'example.com', context: '/key/', handle: 'tape 7' });
 * id; // => 'km://example.com/key/tape%207'
 */
export function form(parts: TextInput): string;
/**
 * Returns the bytes of the `na`, `rn` or `ek` identifier with these fields. A context is 8 bytes or
 * 16 hex digits.
 * @throws `IDMINT_INVALID_ARGUMENT` or `IDMINT_OUT_OF_RANGE` for a bad, missing or unknown field,
 * and as `parse` does if the identifier would be invalid.
 */
export function form(parts: BinaryInput): Uint8Array;
/**
 * Returns the identifier with these fields: a string for `km` and `00`, else bytes.
 * @throws `IDMINT_INVALID_ARGUMENT` or `IDMINT_OUT_OF_RANGE` for a bad, missing or unknown field,
 * and as `parse` does if the identifier would be invalid.
 */
export function form(parts: PartsInput): SoGuid;
export function form(parts: PartsInput): SoGuid {
  const family = parts?.family;
  if (!isFamily(family)) throw wrongType('parts.family', ANY_FAMILY, family);
  checkOptions(parts, KEYS[family]);
  const { domain, context, handle }: Record<string, unknown> = parts;

  const id = write(
    family === 'km'
      ? kmFields(domain, context, handle)
      : {
          family,
          domain: '',
          context: family === 'na' || family === 'ek' ? toContext(context) : '',
          handle: family === '00' ? '' : toHandle(handle),
        },
  );
  // Lenient, for the hyphen in a context such as "/.my-co.com/". The rest is escaped already.
  return write(read(id, { lenient: true }));
}

function kmFields(domain: unknown, context: unknown, handle: unknown): Fields {
  const name = toOctets('domain', domain);
  // Without these slashes, part of the context would pass for domain or handle.
  if (typeof context !== 'string' || !context.startsWith('/') || !context.endsWith('/')) {
    throw wrongType('context', 'a string between slashes, such as "/key/"', context);
  }
  return {
    family: 'km',
    domain: name === PRIVATE_DOMAIN ? name : encode(name, DOMAIN),
    context,
    handle: handle === undefined ? '' : encode(toHandle(handle), HANDLE),
  };
}

function toHandle(handle: unknown): Octets {
  const octets = toOctets('handle', handle);
  if (!octets) throw outOfRange('handle', 'at least 1 octet', handle);
  return octets;
}
