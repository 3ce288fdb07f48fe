// The forms that `convert` reads and writes.

import { quote } from '../../errors.js';
import * as oid from '../../oid/index.js';
import * as typeid from '../../typeid/index.js';
import * as ulid from '../../ulid/index.js';
import * as uuid from '../../uuid/index.js';
import { BadValue } from '../failure.js';
import { fromHex, toHex } from '../output/text.js';
import { FORMATTERS } from '../output/uuids.js';
import { kindOf, literalDigits, readOid } from './patterns.js';

/** Between reading and writing, an identifier is a lower-case UUID or a dotted OID. */
export interface Form {
  read(text: string): string;
  /** Only a TypeID has a `prefix`. */
  write(id: string, prefix: string): string;
  /** Whether upper case would encode another identifier, or none. */
  hasCase?: true;
  /** Finds what may be this form within other text, if it looks like no kind of identifier. */
  lookalike?: RegExp;
}

/** 22 digits of base 58, 62 or 64. A longer run counts too if it has a capital and a digit. */
const DENSE = {
  hasCase: true,
  lookalike: /(?<![\w+/-])(?:[\w+/-]{22}(?![\w+/-])|(?=[\w+/-]*[A-Z])(?=[\w+/-]*\d)[\w+/-]{22,})/g,
} as const;

const SPACED_HEX = { lookalike: /(?:[\da-f]{2}[-: ]){15}[\da-f]{2}/gi };
const DER = { lookalike: /06[-: ]?[0-7][\da-f](?:[-: ]?[\da-f]{2}){5,}/gi };

const isOid = (id: string): boolean => id.includes('.');
const asOid = (id: string): string => (isOid(id) ? id : oid.fromUuid(id));
const readUuid = (text: string): string => uuid.normalize(literalDigits(text) ?? text);

export const versionOf = (id: string): number | undefined => uuid.inspect(asUuid(id)).version;

export const FORMS = {
  uuid: { read: readUuid, write: asUuid },
  braces: { read: readUuid, write: (id) => FORMATTERS.braces(asUuid(id)) },
  hex: {
    read: (text) => uuid.normalize(to16Bytes(text)),
    write: (id) => FORMATTERS.hex(asUuid(id)),
    ...SPACED_HEX,
  },
  urn: { read: oid.fromUrn, write: oid.toUrn },
  oid: { read: readOid, write: asOid },
  v1: { read: readUuid, write: reorderer(1, 6, uuid.v6ToV1) },
  v6: { read: readUuid, write: reorderer(6, 1, uuid.v1ToV6) },
  ulid: { read: (text) => ulid.parse(text).uuid, write: (id) => ulid.fromUuid(asUuid(id)) },
  typeid: {
    read: (text) => typeid.parse(text).uuid,
    write: (id, prefix) => typeid.fromUuid(prefix, asUuid(id)),
    hasCase: true,
  },
  base58: { read: uuid.fromBase58, write: (id) => uuid.toBase58(asUuid(id)), ...DENSE },
  base62: { read: uuid.fromBase62, write: (id) => uuid.toBase62(asUuid(id)), ...DENSE },
  base64: { read: fromBase64, write: (id) => toBuffer(id).toString('base64'), ...DENSE },
  base64url: { read: fromBase64, write: (id) => toBuffer(id).toString('base64url'), ...DENSE },
  integer: { read: fromInteger, write: (id) => String(uuid.toBigInt(asUuid(id))) },
  dotnet: byteOrder(uuid.fromDotNetBytes, uuid.toDotNetBytes),
  java: byteOrder(uuid.fromJavaLegacyBytes, uuid.toJavaLegacyBytes),
  mysql: byteOrder(uuid.fromMySqlBytes, uuid.toMySqlBytes),
  sqlserver: {
    read: (text) => uuid.sqlServerToV7(readUuid(text)),
    write: (id) => uuid.v7ToSqlServer(asUuid(id)),
  },
  der: {
    read: (text) => oid.fromDer(toBytes(text)),
    write: (id) => toHex(oid.toDer(asOid(id))),
    ...DER,
  },
} satisfies Record<string, Form>;

export type FormName = keyof typeof FORMS;

/** Reads the forms that show what they are. 32 digits are hex, as they are everywhere else. */
export function recognise(text: string): string {
  if (text.length === 36 && text[8] === '-' && text[13] === '-') return uuid.normalize(text);
  const needs = (forms: string) => new BadValue(`${quote(text)} needs --from ${forms}`);
  const kind = kindOf(text);
  if (kind === 'oid' || kind === 'ulid' || kind === 'typeid') return FORMS[kind].read(text);
  if (/^(?!.{32}$)\d+$/.test(text)) throw needs('integer');
  if (/^(?![\da-f-]+$)[\w+/-]{22}(?:==)?$/i.test(text)) throw needs('base58, base62 or base64');
  return readUuid(text);
}

function asUuid(id: string): string {
  try {
    return isOid(id) ? oid.toUuid(id) : id;
  } catch {
    throw new BadValue(`${quote(id)} is no UUID: that is 2.25 and one more arc, below 2^128`);
  }
}

/** The 16 bytes in another order, in hex. */
function byteOrder(from: (bytes: Uint8Array) => string, to: (uuid: string) => Uint8Array): Form {
  return {
    read: (text) => from(to16Bytes(text)),
    write: (id) => toHex(to(asUuid(id))),
    ...SPACED_HEX,
  };
}

function reorderer(to: number, from: number, reorder: (uuid: string) => string): Form['write'] {
  return (id) => {
    const version = versionOf(id);
    if (version === to) return asUuid(id);
    if (version === from) return reorder(asUuid(id));
    const has = version === undefined ? 'no version' : `version ${version}`;
    throw new BadValue(`only a v${from} can become a v${to}, and ${asUuid(id)} has ${has}`);
  };
}

function fromInteger(text: string): string {
  if (/^\d+$/.test(text) && BigInt(text) < 2n ** 128n) return uuid.fromBigInt(BigInt(text));
  throw new BadValue(`expected decimal digits below 2^128, got ${quote(text)}`);
}

/** Either alphabet of RFC 4648, padded or not. The last digit has four bits to spare, all zero. */
function fromBase64(text: string): string {
  if (/^[\w+/-]{21}[AQgw](?:==)?$/.test(text)) return uuid.normalize(Buffer.from(text, 'base64'));
  throw new BadValue(`expected 16 bytes as 22 digits of base64, got ${quote(text)}`);
}

function toBuffer(id: string): Buffer {
  return Buffer.from(uuid.parseLoose(asUuid(id)));
}

/** Hex as databases and debuggers print it: as a binary literal, or with separators. */
function toBytes(text: string): Uint8Array {
  const bytes = fromHex((literalDigits(text) ?? text).replace(/[-: ]/g, ''));
  if (!bytes) throw new BadValue(`expected pairs of hex digits, got ${quote(text)}`);
  return bytes;
}

function to16Bytes(text: string): Uint8Array {
  const bytes = toBytes(text);
  if (bytes.length === 16) return bytes;
  throw new BadValue(`expected 32 hex digits, got ${2 * bytes.length} in ${quote(text)}`);
}
