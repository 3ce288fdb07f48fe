import { expect, test } from 'vitest';
import { errorOf } from './errors.js';

/**
 * Tests that each call is refused with a message that names its bad argument, and says what was
 * expected. A case is the argument's name, and then the function's name and all its arguments.
 */
export function testRefusals(library, cases) {
  test.each(cases.map(([argument, name, ...args]) => [name, argument, args]))(
    '%s names a bad %s: %o',
    (name, argument, args) => {
      const { code, message } = errorOf(() => library[name](...args));
      const [, named] = /^(.+?): expected [^\s,].*, got ./.exec(message) ?? [];
      expect(named, message).toBe(argument);
      expect(code).toMatch(/^IDMINT_/);
    },
  );
}
