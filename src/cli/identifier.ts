// Reads an identifier of any kind.
import { quote } from '../errors.js';
import * as soGuid from '../so-guid/index.js';
import * as ula from '../ula/index.js';
import { parseLoose } from '../uuid/read/loose.js';
import type { Values } from './command.js';
import { type Kind, kindOf, readOid } from './kind.js';
import { toChoice } from './options.js';
import { fromHex } from './text.js';

export type KeyInfo = Extract<soGuid.Info, { valid: true }>;

export type Identifier =
  | { kind: 'uuid'; bytes: Uint8Array }
  | { kind: 'oid'; text: string }
  | { kind: 'ula'; address: ula.LocalAddress }
  | { kind: 'key'; info: KeyInfo };

export const KIND_OPTIONS = { kind: { type: 'string' }, lenient: { type: 'boolean' } } as const;

export const KIND_HELP = `\
      --kind KIND      accept only uuid, oid, ula or key
      --lenient        accept needless escapes and raw hyphens in a key identifier`;

const READERS: Record<Kind, (text: string, lenient: boolean) => Identifier> = {
  uuid: (text) => ({ kind: 'uuid', bytes: parseLoose(text) }),
  oid: (text) => ({ kind: 'oid', text: readOid(text) }),
  ula: (text) => ({ kind: 'ula', address: ula.parse(text.replace(/^\[(.*)\]$/, '$1')) }),
  key: (text, lenient) => ({ kind: 'key', info: readKey(text, lenient) }),
};

/** The reader that the options ask for. It throws a `TypeError` that says what is wrong. */
export function readerFor(values: Values<typeof KIND_OPTIONS>): (text: string) => Identifier {
  const only = values.kind === undefined ? undefined : toChoice('--kind', values.kind, READERS);
  return (text) => {
    const kind = only ?? kindOf(text);
    if (kind) return READERS[kind](text, values.lenient ?? false);
    throw new TypeError(`${quote(text)} is not a UUID, OID, local IPv6 address or key identifier`);
  };
}

/** A key identifier as it is printed: `km` and `00` as text, and the binary families as hex. */
function readKey(text: string, lenient: boolean): KeyInfo {
  const id = /^(?:km|00$)/i.test(text) ? text : fromHex(text);
  if (id === undefined) {
    throw new TypeError(
      `Invalid SO_GUID ${quote(text)}: write na, rn and ek wholly as pairs of hex digits, ` +
        'starting with 6e61, 726e or 656b',
    );
  }
  const info = soGuid.info(id, { lenient });
  if (!info.valid) throw info.error;
  return info;
}
