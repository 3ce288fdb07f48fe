// The fields of a UUID (RFC 9562, sections 4 and 5), as places in its 36 characters.

import { fromDotNetBytes } from '../../uuid/encode/convert.js';
import { momentOf } from '../../uuid/read/fields.js';
import { type Inspection, inspect } from '../../uuid/read/inspect.js';
import { toIso } from '../output/text.js';
import { type Drawing, type Field, field } from './draw.js';

const VERSIONS: Record<number, string> = {
  1: 'the time and a node',
  2: 'DCE Security',
  3: 'the MD5 hash of a name',
  4: 'random',
  5: 'the SHA-1 hash of a name',
  6: 'the time and a node, sorting by time',
  7: 'Unix time and random bits, sorting by time',
  8: 'a layout of its maker',
};

const VARIANTS = {
  ncs: 'top bit 0: Apollo NCS, from before the standard',
  rfc9562: 'top bits 10: RFC 9562; its other two bits are data',
  microsoft: 'top bits 110: early Microsoft GUIDs',
  future: 'top bits 111: reserved for the future',
};

const NODES = {
  universal: 'a hardware address assigned by its maker',
  local: 'a locally administered address, which other machines may have too',
  multicast: 'random, as its multicast bit shows',
};

// biome-ignore format: one range for each group of the text
const PAYLOAD: Field['spans'] = [[0, 8], [9, 13], [15, 18], [20, 23], [24, 36]];
const [FIRST, SECOND, THIRD, FOURTH, FIFTH] = PAYLOAD;

export function drawUuid(bytes: Uint8Array): Drawing {
  const details = inspect(bytes);
  const { uuid: text, special, variant, version } = details;
  const drawing = (title: string, ...fields: Field[]) => ({ title, text, fields, details });
  const variantField = field('variant', VARIANTS[variant], [19, 20]);

  if (special) {
    const meaning = special === 'nil' ? 'no bit set: stands for none' : 'every bit set: a sentinel';
    return drawing(`The ${special} UUID`, field('bits', meaning, ...PAYLOAD, [14, 15], [19, 20]));
  }
  if (version === undefined) {
    const rest = field('data', 'not defined by RFC 9562', ...PAYLOAD, [14, 15]);
    return drawing('UUID of another variant', variantField, rest);
  }
  const moment = momentOf(bytes);
  const [first, ...others] = payloadOf(details, moment ? toIso(moment) : '');
  const versionField = field(
    'version',
    `${version}: ${VERSIONS[version] ?? 'unassigned'}`,
    [14, 15],
  );
  const hint = version in VERSIONS ? [] : swapHint(bytes);
  return drawing(`UUID version ${version}`, first, versionField, variantField, ...others, ...hint);
}

/** SQL Server's NEWSEQUENTIALID() makes a v1 with the bytes of its first three fields swapped. */
function swapHint(bytes: Uint8Array): Field[] {
  const { uuid, version, time } = inspect(fromDotNetBytes(bytes));
  const year = time?.getUTCFullYear() ?? 0;
  if (version !== 1 || year < 1990 || year > 2100) return [];
  const meaning = `looks like the v1 ${uuid} of ${time?.toISOString()}, as NEWSEQUENTIALID() swaps it`;
  return [field('swapped', meaning)];
}

function payloadOf(details: Inspection, time: string): Field[] {
  const { version, fields, clockSequence, node, nodeKind = 'universal' } = details;
  const nodeField = field('node', `${node}, ${NODES[nodeKind]}`, FIFTH);
  switch (version) {
    case 1:
    case 6: {
      const order = version === 1 ? 'low part first' : 'high part first';
      return [
        field('time', `${time} (100 ns ticks since 1582, ${order})`, FIRST, SECOND, THIRD),
        field('clock sequence', `${clockSequence}, which guards against a repeated time`, FOURTH),
        nodeField,
      ];
    }
    case 2:
      return [
        field('local ID', `${fields.timeLow}, such as a user or group ID`, FIRST),
        field('time', 'only its top 28 bits, in steps of about 7 minutes', SECOND, THIRD),
        field('clock sequence', `${fields.clockSeqHiAndReserved & 0x3f}`, [20, 21]),
        field('domain', `${fields.clockSeqLow}, where 0 is users and 1 is groups`, [21, 23]),
        nodeField,
      ];
    case 3:
    case 5:
      return [field('hash', '122 bits, from which the name cannot be read back', ...PAYLOAD)];
    case 4:
      return [field('random', '122 bits, which hold no time and no node', ...PAYLOAD)];
    case 7:
      return [
        field('time', `${time} (milliseconds since 1970)`, FIRST, SECOND),
        field('random', '74 bits; may start with a finer time or a counter', THIRD, FOURTH, FIFTH),
      ];
    default:
      return [field('data', '122 bits with no standard meaning', ...PAYLOAD)];
  }
}
