import { decode, decodeText } from './escapes.js';
import type { Fields } from './families.js';
import { toBytes } from './octets.js';
import { read, toParseOptions } from './read.js';
import type { Family, ParseOptions, Parts, SoGuid } from './types.js';

/**
 * Returns the fields of an identifier. A string stands for its UTF-8, and is never read as hex.
 * @throws `IDMINT_INVALID_SO_GUID`, `IDMINT_RESERVED_FAMILY`, `IDMINT_RESERVED_SPACE` or
 * `IDMINT_UNSPECIFIED_LAYOUT`, with the `rule` that is broken and the `position` in octets.
 * @example
 * const { domain, context } = parse('km://example.com/key/7', { family: 'km' });
 * [domain, context]; // => ['example.com', '/key/']
 */
export function parse<F extends Family = Family>(
  id: SoGuid,
  options?: ParseOptions<F>,
): Extract<Parts, { family: F }>;
export function parse(id: SoGuid, options?: ParseOptions): Parts {
  return toParts(read(id, toParseOptions(options)));
}

/**
 * Returns whether `parse` would accept `id`. It never throws.
 * @example
 * isValid('km://example.com/key/7'); // => true
 */
export function isValid(id: unknown, options?: ParseOptions): boolean {
  try {
    // `ids.filter(isValid)` passes an index here.
    read(id, typeof options === 'number' ? {} : toParseOptions(options));
    return true;
  } catch {
    return false;
  }
}

export function toParts({ family, domain, context, handle }: Fields): Parts {
  switch (family) {
    case 'km': {
      const directory = { family, domain: decodeText(domain), context };
      return handle ? { ...directory, handle: toBytes(decode(handle)) } : directory;
    }
    case 'na':
      return { family, context: toBytes(context), handle: toBytes(handle) };
    case 'rn':
      return { family, handle: toBytes(handle) };
    case 'ek':
      return { family, context: toBytes(context), handle: toBytes(handle), provisional: true };
    case '00':
      return { family };
  }
}
