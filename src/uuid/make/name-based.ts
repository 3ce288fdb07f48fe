// The arguments of v3, v5 and v8Sha256. The hash itself is handed in.
import type { Engine } from '../../engine/types.js';
import { coded, isBytes, wrongType } from '../../errors.js';
import { deliver, isNumberList } from '../arguments.js';
import { NAMESPACE_DNS, NAMESPACE_OID, NAMESPACE_URL, NAMESPACE_X500 } from '../constants.js';
import { read } from '../read/loose.js';
import { parseInto } from '../read/strict.js';
import type { UUIDTypes } from '../types.js';

/** The type of `v3`, `v5` and `v8Sha256`. */
export type NameBased = {
  /**
   * Returns the UUID of `name` in `namespace`. A string is hashed as UTF-8, and is not normalised.
   * @throws `IDMINT_INVALID_ARGUMENT` or `IDMINT_INVALID_UUID` for a bad name or namespace.
   * @example
   * v5('www.example.com', v5.DNS); // '2ed6657d-e927-568b-95e1-2665a8aea6a2'
   */
  (name: string | Uint8Array, namespace: UUIDTypes, buffer?: undefined, offset?: number): string;
  /**
   * Returns `buffer`, after writing that UUID into it at `offset`.
   * @throws `IDMINT_OUT_OF_RANGE` if 16 bytes do not fit there, and as without a buffer.
   */
  <Bytes extends Uint8Array = Uint8Array>(
    name: string | Uint8Array,
    namespace: UUIDTypes,
    buffer: Bytes,
    offset?: number,
  ): Bytes;
  DNS: string;
  URL: string;
  OID: string;
  X500: string;
};

export function bindNameBased(hash: Engine['v5']): NameBased {
  const generate = (name: unknown, namespace: unknown, buffer?: unknown, offset?: unknown) => {
    // The engines would hash U+FFFD for a lone surrogate, and so merge different names.
    if (typeof name === 'string' && !isWellFormed(name)) {
      throw coded('IDMINT_INVALID_ARGUMENT', new URIError('URI malformed')); // As `uuid` has it.
    }
    const space = toNamespace(namespace);
    const uuid =
      typeof name === 'string' || isBytes(name)
        ? hash(name, space)
        : hash(listToName(name), toNamespace(namespace)); // A getter may have overwritten `space`.
    return buffer ? deliver(read('uuid', uuid), buffer, offset) : uuid;
  };
  return Object.assign(generate, {
    DNS: NAMESPACE_DNS,
    URL: NAMESPACE_URL,
    OID: NAMESPACE_OID,
    X500: NAMESPACE_X500,
  }) as NameBased;
}

function isWellFormed(text: string): boolean {
  return text.isWellFormed ? text.isWellFormed() : !/\p{Surrogate}/u.test(text);
}

/** A list of bytes, signed or not. Cutting larger numbers to 8 bits would merge different names. */
function listToName(name: unknown): Uint8Array {
  const isByte = (item: number) => item >= -128 && item <= 255 && item % 1 === 0;
  if (isNumberList(name) && Array.from(name).every(isByte)) return Uint8Array.from(name);
  throw wrongType('name', 'a string or a Uint8Array', name);
}

// Programs use a few namespaces over and over, so parsed ones are cached, which saves a third of a
// v5. A `Map` would cost 40% more where every call has another namespace, since it hashes all 36
// characters. Here the last two digits of the first and the last group choose a slot.
const SLOTS = 256;
const cache: Entry[] = [];

interface Entry {
  text?: string;
  bytes: Uint8Array;
}

/** Checking this first saves 5% of a v5 where a program has one namespace. */
let latest: Entry | undefined;

function parseNamespace(text: string): Entry {
  const front = text.charCodeAt(6) * 23 + text.charCodeAt(7);
  const back = text.charCodeAt(34) * 23 + text.charCodeAt(35);
  const slot = (front + back * 5) & (SLOTS - 1);
  cache[slot] ??= { text: undefined, bytes: new Uint8Array(16) };
  const entry = cache[slot];
  if (entry.text !== text) {
    entry.text = undefined; // A failed parse corrupts the bytes.
    parseInto(text, entry.bytes);
    entry.text = text;
  }
  return entry;
}

function toNamespace(namespace: unknown): Uint8Array {
  if (typeof namespace === 'string') {
    if (latest?.text !== namespace) latest = parseNamespace(namespace);
    return latest.bytes;
  }
  if (isBytes(namespace) && namespace.length === 16) return namespace;
  if (isNumberList(namespace) && namespace.length === 16) return Uint8Array.from(namespace);
  const message = 'Namespace must be array-like (16 iterable integer values, 0-255)';
  throw coded('IDMINT_INVALID_ARGUMENT', new TypeError(message));
}
