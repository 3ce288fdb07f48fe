import { checkPrefix } from './prefix.js';

/**
 * Returns a regular expression, as a string, that matches exactly the TypeIDs with this prefix. It
 * suits the keyword `pattern` of JSON Schema and OpenAPI.
 * @throws For a prefix that `generate` refuses.
 * @example
 * pattern('user'); // => '^user_[0-7][0-9a-hjkmnp-tv-z]{25}$'
 */
export function pattern(prefix: string): string {
  checkPrefix(prefix); // A valid prefix has no character that needs an escape.
  return `^${prefix && `${prefix}_`}[0-7][0-9a-hjkmnp-tv-z]{25}$`;
}
