// The forms in which a UUID is written out.
import { NIL } from '../../uuid/constants.js';
import type { Values } from '../command.js';
import { UsageError } from '../failure.js';
import { refuseOptions, toChoice } from '../options.js';
import { toTerminal } from './print.js';

export const FORMATTERS = {
  uuid: (uuid: string) => uuid,
  urn: (uuid: string) => `urn:uuid:${uuid}`,
  braces: (uuid: string) => `{${uuid}}`,
  hex: (uuid: string) => uuid.replaceAll('-', ''),
};

export const FORMAT_OPTIONS = {
  format: { type: 'string', short: 'f' },
  upper: { type: 'boolean', short: 'u' },
} as const;

export const FORMAT_HELP = `\
  -f, --format FORM    uuid (default), urn, braces, hex, or bytes (16 raw ones)
  -u, --upper          write the hex digits in upper case`;

/** Reformats a lower-case, hyphenated UUID. */
export type Formatter = (uuid: string) => string;

/** How the options ask for UUIDs to be written. */
export function toFormat(values: Values<typeof FORMAT_OPTIONS>): Formatter | 'bytes' {
  const form = toChoice('--format', values.format ?? 'uuid', { ...FORMATTERS, bytes: true });
  if (form !== 'bytes') {
    return values.upper ? (uuid) => FORMATTERS[form](uuid.toUpperCase()) : FORMATTERS[form];
  }
  refuseOptions(values, ['upper'], 'to raw bytes');
  if (toTerminal) throw new UsageError('raw bytes would garble a terminal: use a file or a pipe');
  return form;
}

/** `formatter` in bulk: turns up to `capacity` UUIDs of 16 bytes into lines, in one reused buffer. */
export function inBulk(formatter: Formatter, capacity: number): (uuids: Uint8Array) => Uint8Array {
  const line = `${formatter(NIL)}\n`;
  const places = Uint8Array.from(line.matchAll(/00/g), ({ index }) => index);
  const digits = Buffer.from(formatter('0123456789abcdef').replace(/^[^0]*/, ''));
  const out = Buffer.alloc(capacity * line.length, line);

  return (uuids) => {
    let start = 0;
    for (let from = 0; from < uuids.length; from += 16, start += line.length) {
      for (let i = 0; i < 16; i++) {
        out[start + places[i]] = digits[uuids[from + i] >> 4];
        out[start + places[i] + 1] = digits[uuids[from + i] & 15];
      }
    }
    return out.subarray(0, start);
  };
}
