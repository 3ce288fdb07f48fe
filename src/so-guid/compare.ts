import { type Fields, join } from './families.js';
import { read, toParseOptions, write } from './read.js';
import type { ParseOptions, SoGuid } from './types.js';

/**
 * Returns the one form that equal identifiers share, for use as a key in a store: a string with its
 * domains in lower case for `km`, `'00'`, or bytes.
 * @throws As `parse` does, for an invalid identifier.
 * @example
 * canonical('km://Example.COM/key/Tape7'); // => 'km://example.com/key/Tape7'
 */
export function canonical(id: SoGuid, options?: ParseOptions): SoGuid {
  return write(fold(read(id, toParseOptions(options))));
}

/**
 * Returns whether two identifiers are the same. Only domains ignore case, and no symlink is
 * followed.
 * @throws As `parse` does, for an invalid identifier.
 * @example
 * equals('km://Example.COM/key/a', 'km://example.com/key/a'); // => true
 */
export function equals(a: SoGuid, b: SoGuid, options?: ParseOptions): boolean {
  const checked = toParseOptions(options);
  return join(fold(read(a, checked))) === join(fold(read(b, checked)));
}

/** Puts the domain in lower case, and also an object space that is a domain. */
export function fold(fields: Fields): Fields {
  if (fields.family !== 'km') return fields;
  const context = fields.context.replace(/^\/\.[^/]+/, lowerCase);
  return { ...fields, domain: lowerCase(fields.domain), context };
}

function lowerCase(domain: string): string {
  return domain.toLowerCase().replace(/%../g, (escaped) => escaped.toUpperCase());
}
