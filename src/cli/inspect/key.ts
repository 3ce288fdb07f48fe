import type { KeyInfo } from '../ids/parse.js';
import { type Drawing, type Field, field } from './draw.js';

export function drawKey(info: KeyInfo): Drawing {
  const { valid: _valid, bytes: _bytes, segments, text, ...details } = info;

  // All the directories of a path share one line of the legend.
  const fields: Field[] = [];
  for (const { name, meaning, start, end } of segments) {
    const last = fields.at(-1);
    if (last?.name === name) last.spans.push([start, end]);
    else fields.push(field(name, meaning, [start, end]));
  }
  fields.push(
    field('length', `${info.lengths.total} octets`),
    field('authority', info.authority ?? 'none keeps it globally unique'),
  );
  return { title: `Key identifier (SO_GUID) of the family ${info.family}`, text, fields, details };
}
