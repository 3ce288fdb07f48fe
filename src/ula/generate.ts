import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import * as engine from '#engine';
import { checkOptions, wrongType } from '../errors.js';
import { toModifiedEui64, toOctets } from './eui64.js';
import { ntpNow } from './ntp.js';
import type { Site } from './parse.js';
import { toPrefix } from './text.js';
import { unsignedToHex } from './unsigned.js';

/** The options of `generate`. With both `ntpTime` and `mac`, the result is reproducible. */
export interface GenerateOptions {
  /** `'sha1'`, the default, is RFC 4193, 3.2.2. `'random'` takes 40 bits from the CSPRNG. */
  method?: 'sha1' | 'random';
  /** The time in NTP's 64-bit format. The default is now. */
  ntpTime?: bigint | number;
  /** A MAC, or an 8-octet identifier that is hashed as it is. The default is this machine's. */
  mac?: string | Uint8Array;
}

const GLOBAL_ID_BYTES = 5;

/** Makes a new /48 in `fd00::/8` for a site. */
export function generate(options: GenerateOptions = {}): Site {
  checkOptions(options, ['method', 'ntpTime', 'mac']);
  const { method = 'sha1', ntpTime, mac } = options;
  if (method !== 'sha1' && method !== 'random') {
    throw wrongType('method', '"sha1" or "random"', method);
  }
  if (method === 'random' && (ntpTime !== undefined || mac !== undefined)) {
    throw wrongType('method', '"sha1" or nothing when ntpTime or mac is given', method);
  }
  const globalId = bytesToHex(method === 'random' ? random(GLOBAL_ID_BYTES) : hashed(ntpTime, mac));
  return { prefix: toPrefix(`fd${globalId}`), globalId };
}

/** Steps 1 to 5 of RFC 4193, 3.2.2. */
function hashed(ntpTime: bigint | number = ntpNow(), mac = ownIdentifier()): Uint8Array {
  const time = hexToBytes(unsignedToHex('ntpTime', ntpTime, 64));
  const octets = toOctets(mac);
  const identifier = octets.length === 8 ? octets : toModifiedEui64(octets);
  return engine.sha1(Uint8Array.of(...time, ...identifier)).subarray(-GLOBAL_ID_BYTES);
}

/** An address that other machines may have too would leave only the time to tell them apart. */
function ownIdentifier(): string | Uint8Array {
  const hardware = engine.hardwareAddress();
  return hardware && hardware.doubt === undefined ? hardware.address : random(8);
}

function random(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  engine.fillRandom(bytes);
  return bytes;
}
