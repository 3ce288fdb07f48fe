import * as engine from '#engine';
import { checkOptions } from '../errors.js';
import { rootTooLong } from './root.js';
import { check, FIELD_LENGTH, OID } from './syntax.js';
import { UUID_ROOT } from './uuid.js';

/** The options of `generate`. */
export interface GenerateOptions {
  /** Your organisation's OID, of at most 38 characters. The default, `2.25`, needs no registration. */
  root?: string;
}

/** About 83 bits: a billion UIDs under one root then collide less than once in ten million. */
const MIN_DIGITS = 25;
/** About 129 bits, more than a UUID has. */
const MAX_DIGITS = 39;

const buffer = /* @__PURE__ */ new ArrayBuffer(16);
const uuid = /* @__PURE__ */ new Uint8Array(buffer);
const view = /* @__PURE__ */ new DataView(buffer);

/** A new DICOM UID: `2.25` and a v4 UUID, or `root` and one random arc. */
export function generate(options?: GenerateOptions): string {
  if (options !== undefined) {
    checkOptions(options, ['root']);
    const { root = UUID_ROOT } = options;
    if (root !== UUID_ROOT) return under(check(OID, 'root', root));
  }
  // `fromUuid(v4())` would go through hex text and back, at several times the cost.
  engine.writeV4(uuid, 0, 1, 'bytes');
  return `${UUID_ROOT}.${(view.getBigUint64(0) << 64n) | view.getBigUint64(8)}`;
}

function under(root: string): string {
  const digits = Math.min(FIELD_LENGTH - root.length - 1, MAX_DIGITS);
  if (digits < MIN_DIGITS) {
    const bits = digits > 0 ? Math.floor(Math.log2(9 * 10 ** (digits - 1))) : 0;
    throw rootTooLong(
      root,
      `it leaves ${bits} random bits in a UID of ${FIELD_LENGTH} characters, too few to rule out ` +
        `a duplicate. Use a root of at most ${FIELD_LENGTH - MIN_DIGITS - 1} characters, or none`,
    );
  }
  // 192 bits are so many more than the arc holds that the remainder has no bias to speak of.
  const words = new BigUint64Array(3);
  engine.fillRandom(new Uint8Array(words.buffer));
  const random = words.reduce((high, low) => (high << 64n) | low);
  const smallest = 10n ** BigInt(digits - 1);
  return `${root}.${smallest + (random % (9n * smallest))}`;
}
