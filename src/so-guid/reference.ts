import { wrongType } from '../errors.js';
import { malformed } from '../syntax-error.js';
import { join } from './families.js';
import { MAX_LENGTH } from './octets.js';
import { read, toParseOptions } from './read.js';
import type { ParseOptions, SoGuid } from './types.js';

const FORMS = 'a reference is "km://...", a context and handle that start with "/", or a handle';

/**
 * Returns the identifier that `reference` means beside the `km` identifier `base` (4.4.2). A
 * reference is whole, or a context and handle in the base's domain, or a handle in the base's
 * context. It is written with its escapes. These are not the rules of URLs, which would drop the
 * handle `%2E`.
 * @throws `IDMINT_INVALID_SO_GUID` for a reference of another form, and as `parse` does if `base`
 * or the result is invalid.
 * @example
 * qualify('km://example.com/key/a/old', 'new'); // => 'km://example.com/key/a/new'
 */
export function qualify(base: SoGuid, reference: string, options?: ParseOptions<'km'>): string {
  const checked: ParseOptions = { ...toParseOptions(options), family: 'km' };
  const fields = read(base, checked);
  if (typeof reference !== 'string') throw wrongType('reference', 'a string', reference);

  // A handle holds no raw ":" or "/", so the three forms cannot be confused.
  let id = reference;
  if (reference.startsWith('/')) {
    id = join({ ...fields, context: reference, handle: '' });
  } else if (!reference.startsWith('km:')) {
    const slash = reference.slice(0, MAX_LENGTH).indexOf('/');
    if (reference === '' || slash >= 0) {
      throw malformed('IDMINT_INVALID_SO_GUID', 'reference', reference, Math.max(slash, 0), FORMS);
    }
    id = join({ ...fields, handle: reference });
  }
  return join(read(id, checked));
}
