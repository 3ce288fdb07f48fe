import * as engine from '#engine';
import { activeMock } from '../engine/mock.js';
import { checkOptions } from '../errors.js';
import { randomBytes } from '../uuid/make/random-bytes.js';
import { underRoot } from './root.js';
import { UUID_ROOT } from './uuid.js';

/** The options of `generate`. */
export interface GenerateOptions {
  /** Your organisation's OID, of at most 38 characters. The default, `2.25`, needs no registration. */
  root?: string;
}

const buffer = /* @__PURE__ */ new ArrayBuffer(16);
const uuid = /* @__PURE__ */ new Uint8Array(buffer);
const view = /* @__PURE__ */ new DataView(buffer);

/**
 * Returns a new DICOM UID: `2.25` and a v4 UUID, or `root` and one random arc.
 * @throws `IDMINT_INVALID_OID` if `root` is no OID, and `IDMINT_ROOT_TOO_LONG` if it has more than
 * 38 characters.
 * @example
 * generate(); // such as '2.25.329800735698586629295641978511506172918'
 * generate({ root: '2.999.1' }).startsWith('2.999.1.'); // => true
 */
export function generate(options?: GenerateOptions): string {
  if (options !== undefined) {
    checkOptions(options, ['root']);
    const { root = UUID_ROOT } = options;
    if (root !== UUID_ROOT) return underRoot(root, random192());
  }
  // `fromUuid(v4())` would go through hex text and back, at several times the cost.
  uuid.set(activeMock()?.v4() ?? engine.nextV4());
  return `${UUID_ROOT}.${(view.getBigUint64(0) << 64n) | view.getBigUint64(8)}`;
}

function random192(): bigint {
  // A typed array has the machine's byte order, and a mock must give the same OID on every machine.
  const words = new DataView(randomBytes(24).buffer);
  return (words.getBigUint64(0) << 128n) | (words.getBigUint64(8) << 64n) | words.getBigUint64(16);
}
