import fc from 'fast-check';
import { expect } from 'vitest';
import { normalize } from '../../src/index.js';
import { errorOf } from './errors.js';

/** Any 128 bits as the text of a UUID, whatever their version and variant. */
export const anyUuid = fc.uint8Array({ minLength: 16, maxLength: 16 }).map(normalize);

/** Values that are no string, some of which give `text` if they are turned into one. */
export const notStrings = (text) => [undefined, null, 7, 7n, Symbol(), [text], Object(text)];

/** `text` with one character dropped, added or replaced, in each place and each telling way. */
export function neighbours(text) {
  const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  // These become ASCII letters or digits when their case changes or their high bits are cut.
  const characters = ['', ...ascii, '\u212a', '\u017f', '\u0131', '\u0130', '\u00c1', '😀'];
  return Array.from({ length: text.length + 1 }, (_, at) =>
    characters.flatMap((put) =>
      [0, 1].map((cut) => text.slice(0, at) + put + text.slice(at + cut)),
    ),
  ).flat();
}

/** `call` throws a parser's error with this code and position, and a rule that has `words`. */
export function expectFault(call, code, position, words) {
  const error = errorOf(call);
  expect(error).toBeInstanceOf(TypeError);
  expect(error).toMatchObject({ code, position, rule: expect.stringContaining(words) });
  expect(error.message).toMatch(/^.{1,400}$/);
  expect(error.message).toMatch(/^Invalid \S.* at position \d+: \S/);
}

/** The code of the error that `call` throws, or `'none'`. */
export function codeOf(call) {
  try {
    call();
    return 'none';
  } catch (error) {
    return error.code;
  }
}
