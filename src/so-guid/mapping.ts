// Family spaces (4.4.2) give a binary identifier a domain, so that it can leave its organisation.
import { checkOptions, wrongType } from '../errors.js';
import { isText } from './families.js';
import { form } from './form.js';
import { toBytes } from './octets.js';
import { read } from './read.js';
import { mappedTarget } from './spaces.js';
import type { SoGuid } from './types.js';

/** Where `toKm` puts an identifier. */
export interface ToKmOptions {
  domain: string | Uint8Array;
  /** Directories between the family space and the handle. */
  path?: readonly string[];
}

/**
 * Returns the `km` identifier that stands for an `na`, `rn` or `ek` one under a domain.
 * @throws `IDMINT_INVALID_ARGUMENT` for another family or a bad option, and as `parse` does if `id`
 * or the result is invalid.
 * @example
 * toKm('rn23209', { domain: 'example.com' }); // => 'km://example.com/-rn/23209'
 */
export function toKm(id: SoGuid, options: ToKmOptions): string {
  const { family, context, handle } = read(id);
  if (isText(family)) throw wrongType('id', 'an identifier of the family na, rn or ek', id);
  checkOptions(options, ['domain', 'path']);
  const { domain, path = [] } = options;
  if (!Array.isArray(path) || path.some((name) => typeof name !== 'string' || name.includes('/'))) {
    throw wrongType('path', 'an array of directory names without slashes', path);
  }
  return form({
    family: 'km',
    domain,
    context: `/${[`-${family}`, ...path].join('/')}/`,
    handle: toBytes(context + handle),
  });
}

/**
 * Returns the bytes of the identifier that `toKm` mapped, without the domain and directories that
 * it was given.
 * @throws `IDMINT_INVALID_ARGUMENT` unless `id` has a handle in `/-na/`, `/-rn/` or `/-ek/`, and as
 * `parse` does if it is invalid.
 */
export function fromKm(id: SoGuid): Uint8Array {
  const target = mappedTarget(read(id));
  if (!target) throw wrongType('id', 'a km identifier with a handle in -na, -rn or -ek', id);
  return target;
}
