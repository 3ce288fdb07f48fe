// The fields of a ULID and of a TypeID. Both end in 26 digits, of which the first 10 hold 48 bits.
import { toText } from '../../engine/text.js';
import { BASE32_LENGTH } from '../../uuid/encode/base32.js';
import { type Base32Id, momentOfId } from '../ids/parse.js';
import { toIso } from '../output/text.js';
import { type Drawing, field } from './draw.js';

const TIME_DIGITS = 10;

export function drawBase32(id: Base32Id): Drawing {
  const { kind, text, bytes } = id;
  const start = text.length - BASE32_LENGTH;
  const prefix = text.slice(0, Math.max(start - 1, 0));
  const uuid = toText(bytes);
  const moment = momentOfId(id);
  const time = moment && toIso(moment);

  const payload =
    time && (kind === 'ulid' || uuid[14] === '7')
      ? [
          field('time', `${time} (milliseconds since 1970)`, [start, start + TIME_DIGITS]),
          field('random', '80 bits; may hold a finer time or a counter', [
            start + TIME_DIGITS,
            text.length,
          ]),
        ]
      : [field('data', '128 bits that are not a v7', [start, text.length])];
  const fields = [
    ...(prefix ? [field('prefix', 'the type of thing that it names', [0, start - 1])] : []),
    ...payload,
    field('as a UUID', uuid),
  ];
  return kind === 'ulid'
    ? { title: 'ULID', text, fields, details: { uuid, time } }
    : { title: 'TypeID', text, fields, details: { prefix, uuid, time } };
}
