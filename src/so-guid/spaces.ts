// What the object space of a km identifier means (4.4.2).
import { decode, decodeText } from './escapes.js';
import type { Fields } from './families.js';
import { toBytes } from './octets.js';
import type { ObjectSpace } from './types.js';

/** Table C. */
const OBJECT_TYPES: Record<string, string> = {
  key: 'Key',
  policy: 'KMS Policy',
  set: 'Key set',
  pool: 'Key Pool',
  client: 'KM Client',
  log: 'KMS Log',
  i: 'Record ID',
  p11: 'PKCS#11',
};

/** The object space of a context, and then its directories. */
export function splitContext(context: string): string[] {
  return context.slice(1, -1).split('/');
}

/** The family whose space a checked context is in, if any. */
export function mappedFamily(context: string): 'na' | 'rn' | 'ek' | undefined {
  return context[1] === '-' ? (context.slice(2, 4) as 'na' | 'rn' | 'ek') : undefined;
}

export function objectSpace(context: string): ObjectSpace {
  const family = mappedFamily(context);
  if (family) return { kind: 'family', family };
  const [name] = splitContext(context);
  if (name[0] === '.') return { kind: 'domain', domain: decodeText(name.slice(1)) };
  if (!Object.hasOwn(OBJECT_TYPES, name)) return { kind: 'type', name };
  return { kind: 'type', name, holds: OBJECT_TYPES[name] };
}

/** What an identifier in a family space stands for. Others, and directories, stand for nothing. */
export function mappedTarget({ family, context, handle }: Fields): Uint8Array | undefined {
  const mapped = family === 'km' && handle && mappedFamily(context);
  return mapped ? toBytes(mapped + decode(handle)) : undefined;
}

/** Whatever is in the space `r` is a symlink within its own domain (4.4.2). */
export function isLocalLink({ family, context, handle }: Fields): boolean {
  return family === 'km' && context.startsWith('/r/') && handle !== '';
}

/** Whether an identifier is a symlink by its object space alone. */
export function isSymlink(fields: Fields): boolean {
  return isLocalLink(fields) || mappedTarget(fields) !== undefined;
}
