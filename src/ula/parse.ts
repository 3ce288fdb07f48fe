import { checkOptions, wrongType } from '../errors.js';
import { looksHandPicked } from './hand-picked.js';
import { scanLenient } from './lenient.js';
import { readWith, SITE_LENGTH, scan, toAddress, toPrefix } from './text.js';

/** A site's /48. */
export interface Site {
  /** Such as `fd5a:5c39:fc1::/48`. */
  prefix: string;
  /** The 40-bit Global ID in 10 hex digits, such as `5a5c390fc1`. */
  globalId: string;
}

/** Something that is valid but unwise. Programs may test `code`; `message` may change. */
export interface Warning {
  code: 'IDMINT_ULA_RESERVED' | 'IDMINT_ULA_HAND_PICKED' | 'IDMINT_ULA_SHORT_PREFIX';
  message: string;
}

/** The fields of a local address or prefix (RFC 4193, 3.1). */
export interface LocalAddress extends Site {
  /** The address without its prefix length, written as RFC 5952 asks. */
  address: string;
  /** The number after the slash, if there was one. */
  prefixLength: number | undefined;
  /** 1 in `fd00::/8`, which is locally assigned, and 0 in `fc00::/8`, which is reserved. */
  lBit: 0 | 1;
  subnetId: number;
  /** The last 64 bits in 16 hex digits. */
  interfaceId: string;
  warnings: Warning[];
  /** What followed `%`, as it was written. Only lenient reading takes one. */
  zone?: string;
  /** The number after the brackets. Only lenient reading takes one. */
  port?: number;
}

/** The options of `parse` and `isValid`. */
export interface ParseOptions {
  /** Also takes a zone, brackets and a port, as in `[fd00::1%eth0]:443`. */
  lenient?: boolean;
}

/**
 * Returns the fields of a local IPv6 address or prefix.
 * @throws `IDMINT_INVALID_ULA` for other text, with the `rule` that it breaks and the `position`.
 * @example
 * parse('fd5a:5c39:fc1:2::1').prefix; // => 'fd5a:5c39:fc1::/48'
 * parse('[fd5a:5c39:fc1::1]:443', { lenient: true }).port; // => 443
 */
export function parse(text: string, options?: ParseOptions): LocalAddress;
/**
 * Returns the fields of a local IPv6 address or prefix. This form fits `list.map(parse)`.
 * @throws `IDMINT_INVALID_ULA` for other text, with the `rule` that it breaks and the `position`.
 */
export function parse(text: string): LocalAddress;
export function parse(text: string, options?: ParseOptions): LocalAddress {
  const { hex, length, ...zoneAndPort } = readWith(scannerFor(options), 'text', text);
  const lBit = hex.startsWith('fd') ? 1 : 0;
  const globalId = hex.slice(2, 12);
  return {
    address: toAddress(hex),
    prefixLength: length,
    prefix: toPrefix(hex.slice(0, 12)),
    lBit,
    globalId,
    subnetId: Number.parseInt(hex.slice(12, 16), 16),
    interfaceId: hex.slice(16),
    warnings: warningsFor(lBit, globalId, length),
    ...zoneAndPort,
  };
}

/**
 * Returns whether `text` is an IPv6 address or prefix within `fc00::/7`. It never throws.
 * @example
 * isValid('2001:db8::1'); // => false
 */
export function isValid(text: unknown, options?: ParseOptions): boolean;
/**
 * Returns whether `text` is an IPv6 address or prefix within `fc00::/7`. It never throws. This form
 * fits `list.filter(isValid)`.
 */
export function isValid(text: unknown): boolean;
export function isValid(text: unknown, options?: ParseOptions): boolean {
  try {
    return typeof text === 'string' && 'hex' in scannerFor(options)(text);
  } catch {
    return false; // The options are wrong.
  }
}

function scannerFor(options: ParseOptions = {}): typeof scanLenient {
  // A callback of `map`, `filter` or `forEach` gets an index or a key in place of the options.
  if (typeof options === 'number' || typeof options === 'string') return scan;
  checkOptions(options, ['lenient']);
  const { lenient = false } = options;
  if (typeof lenient !== 'boolean') throw wrongType('lenient', 'true or false', lenient);
  return lenient ? scanLenient : scan;
}

function warningsFor(lBit: number, globalId: string, length = 128): Warning[] {
  const warnings: Warning[] = [];
  if (lBit === 0) {
    warnings.push({
      code: 'IDMINT_ULA_RESERVED',
      message: 'The L bit is 0: no way to assign prefixes in fc00::/8 has been defined',
    });
  }
  if (length < SITE_LENGTH) {
    warnings.push({
      code: 'IDMINT_ULA_SHORT_PREFIX',
      message: `A /${length} spans many sites, so it has no single Global ID`,
    });
  } else if (looksHandPicked(globalId)) {
    warnings.push({
      code: 'IDMINT_ULA_HAND_PICKED',
      message: `The Global ID ${globalId} looks hand-picked, so other sites may well have it too`,
    });
  }
  return warnings;
}
