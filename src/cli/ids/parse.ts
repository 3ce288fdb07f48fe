// Reads an identifier of any kind.

import type { Moment } from '../../engine/layout.js';
import { toText } from '../../engine/text.js';
import { quote } from '../../errors.js';
import { check, UID } from '../../oid/syntax.js';
import type { Layout } from '../../snowflake/layout.js';
import * as snowflake from '../../snowflake/parse.js';
import * as soGuid from '../../so-guid/index.js';
import * as typeid from '../../typeid/parse.js';
import * as ula from '../../ula/index.js';
import * as ulid from '../../ulid/parse.js';
import { readBase32 } from '../../uuid/encode/base32.js';
import { field, momentOf, versionOf } from '../../uuid/read/fields.js';
import { parseLoose } from '../../uuid/read/loose.js';
import type { Values } from '../command.js';
import { BadValue } from '../failure.js';
import { toChoice } from '../options.js';
import { fromHex } from '../output/text.js';
import { LAYOUT_HELP, LAYOUT_OPTION, layoutFor } from './layout.js';
import { KINDS, type Kind, kindOf, literalDigits, readOid, type Wanted } from './patterns.js';

export type KeyInfo = Extract<soGuid.Info, { valid: true }>;

/** `text` is canonical: a ULID is in upper case. */
export type Base32Id = { kind: 'ulid' | 'typeid'; text: string; bytes: Uint8Array };

export type SnowflakeId = {
  kind: 'snowflake';
  text: string;
  layout: Layout;
  parts: snowflake.Parts;
};

export type Identifier =
  | Base32Id
  | SnowflakeId
  | { kind: 'uuid'; bytes: Uint8Array }
  | { kind: 'oid'; text: string }
  | { kind: 'ula'; address: ula.LocalAddress }
  | { kind: 'key'; info: KeyInfo };

export const KIND_OPTIONS = {
  kind: { type: 'string' },
  lenient: { type: 'boolean' },
  ...LAYOUT_OPTION,
} as const;

export const KIND_HELP = `\
      --kind KIND      accept only uuid, ulid, typeid, oid, ula, key, snowflake,
                       or uid: an OID of at most 64 characters, as DICOM has
${LAYOUT_HELP}
      --lenient        accept needless escapes and raw hyphens in a key`;

const READERS: Record<
  Kind,
  (text: string, how: { lenient: boolean; layout: Layout }) => Identifier
> = {
  uuid: (text) => ({ kind: 'uuid', bytes: parseLoose(literalDigits(text) ?? text) }),
  ulid(text) {
    if (!ulid.isValid(text)) ulid.parse(text); // Throws with the rule that it breaks.
    return { kind: 'ulid', text: text.toUpperCase(), bytes: readBase32(text).slice() };
  },
  typeid(text) {
    if (!typeid.isValid(text)) typeid.parse(text);
    return { kind: 'typeid', text, bytes: readBase32(text).slice() };
  },
  oid: (text) => ({ kind: 'oid', text: readOid(text) }),
  uid: (text) => ({ kind: 'oid', text: check(UID, 'uid', readOid(text)) }),
  ula: (text) => ({ kind: 'ula', address: ula.parse(text.replace(/^\[(.*)\]$/, '$1')) }),
  key: (text, { lenient }) => ({ kind: 'key', info: readKey(text, lenient) }),
  snowflake: (text, { layout }) => ({
    kind: 'snowflake',
    text,
    layout,
    parts: snowflake.parseIn(layout, text),
  }),
};

/** The kind that `--kind` names, if it is given. */
function onlyKind({ kind }: Values<typeof KIND_OPTIONS>): Kind | undefined {
  return kind === undefined ? undefined : toChoice('--kind', kind, READERS);
}

export function wantedBy(values: Values<typeof KIND_OPTIONS>): Wanted {
  return { kind: onlyKind(values), optionFor: (kind) => `--kind ${kind}` };
}

/** The reader that the options ask for. It throws a refusal that says what is wrong. */
export function readerFor(values: Values<typeof KIND_OPTIONS>): (text: string) => Identifier {
  const only = onlyKind(values);
  const how = { lenient: values.lenient ?? false, layout: layoutFor(only, values) };
  return (text) => {
    const kind = only ?? kindOf(text);
    if (kind) return READERS[kind](text, how);
    if (KINDS.snowflake.shape.test(text))
      throw new BadValue(`${quote(text)} needs --kind snowflake`);
    throw new BadValue(`${quote(text)} is not a UUID, OID, local IPv6 address or key identifier`);
  };
}

/** The one notation that equal identifiers of a kind share. */
export function canonicalText(id: Identifier): string {
  if (id.kind === 'uuid') return toText(id.bytes);
  if ('text' in id) return id.text;
  if (id.kind === 'ula') {
    const { address, prefixLength = 128 } = id.address;
    return prefixLength === 128 ? address : `${address}/${prefixLength}`;
  }
  return id.info.family === 'km' ? (soGuid.canonical(id.info.text) as string) : id.info.text;
}

/** When `id` was made, if it says. A ULID always does, whatever its bits would mean in a UUID. */
export function momentOfId(id: Identifier): Moment | undefined {
  if (id.kind === 'snowflake') return { ms: id.parts.time.getTime(), ticks: 0 };
  if (id.kind === 'ulid') return { ms: field(id.bytes, 0, 6), ticks: 0 };
  return 'bytes' in id ? momentOf(id.bytes) : undefined;
}

/** What reports call a UUID, at the index that `uuidKindOf` gives. A version is its own index. */
export const UUID_KINDS = [
  ...Array.from({ length: 16 }, (_, version) => `v${version}`),
  ...['nil', 'max', 'other-variant'],
];

export function uuidKindOf(uuid: Uint8Array): number {
  const version = versionOf(uuid);
  if (version !== undefined) return version;
  if (uuid.every((byte) => byte === 0x00)) return UUID_KINDS.indexOf('nil');
  return UUID_KINDS.indexOf(uuid.every((byte) => byte === 0xff) ? 'max' : 'other-variant');
}

/** A key identifier as it is printed: `km` and `00` as text, and the binary families as hex. */
function readKey(text: string, lenient: boolean): KeyInfo {
  const id = /^(?:km|00$)/i.test(text) ? text : fromHex(text);
  if (id === undefined) {
    throw new BadValue(
      `Invalid SO_GUID ${quote(text)}: write na, rn and ek wholly as pairs of hex digits, ` +
        'starting with 6e61, 726e or 656b',
    );
  }
  const info = soGuid.info(id, { lenient });
  if (!info.valid) throw info.error;
  return info;
}
