import { sha1 } from '@noble/hashes/legacy.js';
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js';
import * as engine from '#engine';
import { activeMock } from '../engine/mock.js';
import { inThisRealm, utf8 } from '../engine/utf8.js';
import { checkOptions, isBytes, outOfRange, wrongType } from '../errors.js';
import { randomBytes } from '../uuid/make/random-bytes.js';
import { toModifiedEui64, toOctets } from './eui64.js';
import { ntpNow } from './ntp.js';
import type { Site } from './parse.js';
import { toPrefix } from './text.js';
import { unsignedToHex } from './unsigned.js';

/** The options of `generate`. With `ntpTime`, and `mac` or `identifier`, it is reproducible. */
export interface GenerateOptions {
  /** `'sha1'`, the default, is RFC 4193, 3.2.2. `'random'` takes 40 bits from the CSPRNG. */
  method?: 'sha1' | 'random';
  /** The time in NTP's 64-bit format. The default is now. */
  ntpTime?: bigint | number;
  /** A MAC, or an 8-octet identifier that is hashed as it is. The default is this machine's. */
  mac?: string | Uint8Array;
  /** In place of `mac`: any bytes or text that only this machine has, such as a serial number. */
  identifier?: string | Uint8Array;
}

const GLOBAL_ID_BYTES = 5;

/**
 * Returns a new /48 in `fd00::/8` for a site, with its Global ID.
 * @throws `IDMINT_INVALID_ARGUMENT` or `IDMINT_OUT_OF_RANGE` for a bad option, or for options that
 * exclude each other.
 * @example
 * generate(); // such as { prefix: 'fd5a:5c39:fc1::/48', globalId: '5a5c390fc1' }
 * generate({ method: 'random' }).prefix.endsWith('::/48'); // => true
 */
export function generate(options: GenerateOptions = {}): Site {
  checkOptions(options, ['method', 'ntpTime', 'mac', 'identifier']);
  const { method = 'sha1', ntpTime, mac, identifier } = options;
  if (method !== 'sha1' && method !== 'random') {
    throw wrongType('method', '"sha1" or "random"', method);
  }
  if (method === 'random' && [ntpTime, mac, identifier].some((given) => given !== undefined)) {
    throw wrongType('method', '"sha1" or nothing when ntpTime, mac or identifier is given', method);
  }
  if (mac !== undefined && identifier !== undefined) {
    throw wrongType('mac', 'nothing when identifier is given', mac);
  }
  const globalId = bytesToHex(method === 'random' ? randomBytes(GLOBAL_ID_BYTES) : hashed(options));
  return { prefix: toPrefix(`fd${globalId}`), globalId };
}

/** Steps 1 to 5 of RFC 4193, 3.2.2. */
function hashed({
  ntpTime = activeMock()?.ntp() ?? ntpNow(),
  mac,
  identifier,
}: GenerateOptions): Uint8Array {
  const time = hexToBytes(unsignedToHex('ntpTime', ntpTime, 64));
  const machine = identifier === undefined ? toEui64(mac) : toIdentifier(identifier);
  return sha1(concatBytes(time, machine)).subarray(-GLOBAL_ID_BYTES);
}

function toEui64(mac = activeMock() ? randomBytes(8) : ownAddress()): Uint8Array {
  const octets = toOctets(mac);
  return octets.length === 8 ? octets : toModifiedEui64(octets);
}

/** An address that other machines may have too would leave only the time to tell them apart. */
function ownAddress(): string | Uint8Array {
  const hardware = engine.hardwareAddress();
  return hardware && hardware.doubt === undefined ? hardware.address : randomBytes(8);
}

function toIdentifier(identifier: unknown): Uint8Array {
  const isText = typeof identifier === 'string' && !/\p{Surrogate}/u.test(identifier);
  const bytes = isText ? utf8(identifier) : identifier;
  if (!isBytes(bytes)) {
    throw wrongType('identifier', 'a Uint8Array, or text with no lone surrogate', identifier);
  }
  if (bytes.length === 0) throw outOfRange('identifier', 'at least 1 byte', identifier);
  return inThisRealm(bytes);
}
