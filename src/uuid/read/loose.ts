// Reads a UUID however it is written, and whatever its variant.
import { toText } from '../../engine/text.js';
import { quote, wrongType } from '../../errors.js';
import { malformed } from '../../syntax-error.js';
import { to16Bytes } from '../arguments.js';
import type { NonSharedArrayBuffer, UUIDTypes } from '../types.js';
import { decode, digitAt } from './hex.js';

// The space on each side is bounded, so that input of any length is refused at once.
const SPACE = /\s{0,1024}/y;
const OPENING = /\{|urn:uuid:/iy;

const scratch = /* @__PURE__ */ new Uint8Array(16);

/**
 * Returns the 16 bytes of any 128-bit value: hyphenated or as 32 digits, in either case, bare, in
 * braces or after `urn:uuid:`, with or without space around it.
 * @throws `IDMINT_INVALID_UUID` for other text, with the `position` at fault.
 * @example
 * parseLoose('{017F22E279B07CC398C4DC0C0C07398F}')[1]; // => 0x7f
 */
export function parseLoose(text: string): NonSharedArrayBuffer {
  if (typeof text !== 'string') throw wrongType('text', 'a string', text);
  const bytes = new Uint8Array(16);
  read('text', text, bytes);
  return bytes;
}

/**
 * Returns the lower-case, hyphenated text of any 128-bit value.
 * @throws If `uuid` is neither 16 bytes nor text that `parseLoose` reads.
 * @example
 * normalize('017F22E279B07CC398C4DC0C0C07398F'); // => '017f22e2-79b0-7cc3-98c4-dc0c0c07398f'
 */
export function normalize(uuid: UUIDTypes): string {
  return toText(read('uuid', uuid));
}

/** The bytes of the argument `name`, to be read at once: the caller's own, or else `out`. */
export function read(name: string, uuid: unknown, out: Uint8Array = scratch): Uint8Array {
  if (typeof uuid !== 'string') return to16Bytes(name, uuid, 'a UUID as a string or a Uint8Array');
  if (!decode(uuid, out)) scan(uuid, out);
  return out;
}

function scan(text: string, out: Uint8Array): void {
  let at = 0;

  const skip = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const match = pattern.exec(text)?.[0] ?? '';
    at += match.length;
    return match;
  };
  const fail = (expected: string): never => {
    const code = text.codePointAt(at);
    const got = code === undefined ? 'the end' : quote(String.fromCodePoint(code));
    throw malformed('IDMINT_INVALID_UUID', 'UUID', text, at, `expected ${expected}, got ${got}`);
  };
  const take = (character: string): void => {
    if (text[at] !== character) fail(quote(character));
    at++;
  };
  const takeDigit = (): number => {
    const digit = digitAt(text, at);
    if (digit < 0) fail('a hex digit');
    at++;
    return digit;
  };

  skip(SPACE);
  const opening = skip(OPENING);
  const hyphenated = text[at + 8] === '-';
  for (let i = 0; i < 16; i++) {
    if (hyphenated && (i === 4 || i === 6 || i === 8 || i === 10)) take('-');
    out[i] = (takeDigit() << 4) | takeDigit();
  }
  if (opening === '{') take('}');
  skip(SPACE);
  if (at < text.length) fail('the end');
}
