// The UID of ISO 18232, annex B.2: root, device, date and time, counter.
import { cannotShare } from '../engine/failures.js';
import { type Moment, TICKS_PER_MS } from '../engine/layout.js';
import { activeMock } from '../engine/mock.js';
import { V1_ANY_NODE } from '../engine/series.js';
import { checkOptions, outOfRange, wrongType } from '../errors.js';
import { defaultGenerator } from '../uuid/make/default-generator.js';
import { field, momentOf } from '../uuid/read/fields.js';
import { rootTooLong } from './root.js';
import { check, FIELD_LENGTH, OID } from './syntax.js';
import { UUID_ROOT } from './uuid.js';

/** The options of `generateStructured`. Together the two have at most 35 characters. */
export interface StructuredOptions {
  /** The OID of your organisation or department. */
  root: string;
  /** A number that, under this root, only the processes that share this state use. */
  device: number | bigint;
}

const CLOCK_SEQUENCES = 0x4000;

/** Always budgeting for the largest counter means that a root is refused always or never. */
const ROOM = FIELD_LENGTH - '..YYYYMMDDhhmmss.163840000000'.length;

/**
 * Returns a new UID of the form `root.device.YYYYMMDDhhmmss.counter`, in UTC. Processes that share
 * state never make the same one, even when the clock steps back.
 * @throws `IDMINT_NOT_SHARED` if state is not shared, as on the pure engine; `IDMINT_INVALID_OID`
 * if `root` is no OID; and `IDMINT_ROOT_TOO_LONG` if `root` and `device` have more than 35
 * characters together.
 */
export function generateStructured(options: StructuredOptions): string {
  const stem = toStem(options);

  // In this series the timestamp and the clock sequence are unique together, without the node.
  // The two arcs keep every bit of both, so they are unique too.
  const uuid = nextFromSharedState();
  const { ms, ticks } = momentOf(uuid) as Moment;
  const clockSequence = field(uuid, 8, 2) % CLOCK_SEQUENCES;

  const second = new Date(ms).toISOString().slice(0, 19).replace(/\D/g, '');
  const counter = ((ms % 1000) * TICKS_PER_MS + ticks) * CLOCK_SEQUENCES + clockSequence + 1;
  return `${stem}.${second}.${counter}`;
}

function toStem(options: StructuredOptions): string {
  checkOptions(options, ['root', 'device']);
  const { root, device } = options;
  if (check(OID, 'root', root) === UUID_ROOT) {
    throw outOfRange('root', `an OID of your own, since the arc after ${root} is a UUID`, root);
  }
  if (typeof device !== 'bigint' && !Number.isSafeInteger(device)) {
    throw wrongType('device', 'a whole number or a bigint', device);
  }
  if (device < 0 || device >= 1e32) throw outOfRange('device', '0 or more, in 32 digits', device);
  const room = ROOM - `${device}`.length;
  if (root.length > room) {
    throw rootTooLong(
      root,
      `the device ${device}, the time and the counter leave room for ${room}`,
    );
  }
  return `${root}.${device}`;
}

/** Asks afterwards, since the call itself may fall back from a damaged segment to a private one. */
function nextFromSharedState(): Uint8Array {
  const generator = defaultGenerator();
  const uuid = generator.next(V1_ANY_NODE);
  // A segment that has been deleted since will do: the store keeps it apart from the next.
  if (generator.files().segment || activeMock()) return uuid;
  throw cannotShare(generator.status().reason ?? 'the state is private to this thread');
}
