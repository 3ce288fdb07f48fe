import { checkOptions, wrongType } from '../errors.js';
import { randomBytes } from '../uuid/make/random-bytes.js';
import { form, type PartsInput } from './form.js';
import { toHex, toOctets } from './octets.js';
import type { SoGuid } from './types.js';

type KmOptions = {
  family: 'km';
  domain: string | Uint8Array;
  /** The default is `/key/`. */
  context?: string;
};

type BinaryOptions = { family?: 'rn' } | { family: 'na'; context: string | Uint8Array };

/** Where `generate` puts its handle: the fields of `form`, but for the handle itself. */
export type GenerateOptions = KmOptions | BinaryOptions;

/** 256 bits, as A.2.3.2 recommends. */
const HANDLE_LENGTH = 32;

/** 3.1.12. */
const RECORD_ID_LENGTH = 12;

const KEYS = { km: ['family', 'domain', 'context'], na: ['family', 'context'], rn: ['family'] };

/**
 * Returns a new `km` identifier. Its handle is 32 random octets as 64 hex digits, but that of a
 * Record ID, in `/i/`, is 12 raw octets.
 * @throws As `form` does, for a bad option.
 * @example
 * const id = generate({ family: 'km', domain: 'example.com' });
 * id.startsWith('km://example.com/key/'); // => true
 */
export function generate(options: KmOptions): string;
/**
 * Returns the bytes of a new `rn` identifier, or of an `na` one. Its handle is 32 random octets.
 * @throws As `form` does, for a bad option.
 * @example
 * parse(generate()).handle.length; // => 32
 */
export function generate(options?: BinaryOptions): Uint8Array;
/**
 * Returns a new identifier with a random handle: a string for `km`, else bytes.
 * @throws As `form` does, for a bad option.
 */
export function generate(options?: GenerateOptions): SoGuid;
export function generate(options: GenerateOptions = {}): SoGuid {
  const family = options?.family ?? 'rn';
  if (family !== 'km' && family !== 'na' && family !== 'rn') {
    throw wrongType('family', '"rn", "km" or "na"', family);
  }
  checkOptions(options, KEYS[family]);
  if (options.family !== 'km') {
    return form({ ...options, family, handle: randomBytes(HANDLE_LENGTH) } as PartsInput);
  }
  const { domain, context = '/key/' } = options;
  return form({ family: 'km', domain, context, handle: kmHandle(context) });
}

function kmHandle(context: unknown): string | Uint8Array {
  if (typeof context === 'string') {
    if (context.startsWith('/i/')) return randomBytes(RECORD_ID_LENGTH);
    if (context.startsWith('/-')) {
      throw wrongType('context', 'no family space, which is for toKm(generate(), ...)', context);
    }
  }
  // Hex needs no escapes, so the length is fixed and URL-minded tools leave the handle alone.
  return toHex(toOctets('handle', randomBytes(HANDLE_LENGTH))).toUpperCase();
}
