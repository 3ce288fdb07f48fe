// Cuts an identifier into labelled pieces, for a program that draws or explains it.
import { quote } from '../errors.js';
import { decode, decodeText } from './escapes.js';
import type { Fields } from './families.js';
import { type Naa, parseNaa } from './naa.js';
import { type Octets, toHex } from './octets.js';
import { PRIVATE_DOMAIN } from './read-km.js';
import { isSymlink, objectSpace, splitContext } from './spaces.js';
import type { Family } from './types.js';

/** One piece of an identifier. It is `text.slice(start, end)`, for the `text` of `info`. */
export interface Segment {
  name: string;
  start: number;
  end: number;
  /** For people: it may be reworded, and it holds no control characters. */
  meaning: string;
}

/** `gap` counts the punctuation before the piece. */
type Piece = [name: string, text: string, meaning: string, gap?: number];

const FAMILY_MEANINGS: Record<Family, string> = {
  km: 'a URI under a domain name',
  na: 'a handle under the NAA name of a key server',
  rn: 'a random or legacy handle, with no naming authority',
  ek: 'an EKMI identifier, in a provisional layout',
  '00': 'matches no object',
};

const NAA_MEANINGS = {
  2: 'IEEE Extended',
  3: 'locally assigned, so not globally unique',
  5: 'IEEE Registered',
};

/** NAA 3 with all zeros stands for no context (4.4.3). */
export const lacksContext = (naa: Naa): boolean => naa.naa === 3 && /^0+$/.test(naa.local);

export function explain(fields: Fields): Segment[] {
  let end = 0;
  return pieces(fields).map(([name, text, meaning, gap = 0]) => {
    const start = end + gap;
    end = start + text.length;
    return { name, start, end, meaning };
  });
}

function pieces(fields: Fields): Piece[] {
  const { family, context, handle } = fields;
  if (family === '00') return [['family', family, FAMILY_MEANINGS[family]]];
  if (family === 'km') return [['family', family, FAMILY_MEANINGS[family]], ...kmPieces(fields)];

  const list: Piece[] = [['family', toHex(family), `${family}: ${FAMILY_MEANINGS[family]}`]];
  if (family === 'na') list.push(...naaPieces(parseNaa(toHex(context))));
  if (family === 'ek') list.push(['context', toHex(context), size(context)]);
  return [...list, ['handle', toHex(handle), size(handle)]];
}

function naaPieces(name: Naa): Piece[] {
  const { naa, ...rest } = name;
  const others = Object.entries(rest).map(([field, hex]): Piece => {
    if (field === 'oui') return [field, hex, 'the organisation, as registered with the IEEE'];
    if (lacksContext(name)) return [field, hex, 'no context: the handle alone names the object'];
    return [field, hex, `${4 * hex.length} bits chosen ${naa === 3 ? 'locally' : 'by the vendor'}`];
  });
  return [['naa', String(naa), NAA_MEANINGS[naa]], ...others];
}

function kmPieces(fields: Fields): Piece[] {
  const { domain, context, handle } = fields;
  const [space, ...path] = splitContext(context);
  const owner = domain === PRIVATE_DOMAIN ? 'private, so not globally unique' : owned(domain);
  const list: Piece[] = [
    ['domain', domain, owner, '://'.length],
    ['space', space, spaceMeaning(context), 1],
    ...path.map((name): Piece => ['directory', name, 'a directory', 1]),
  ];
  if (!handle) return list;
  const link = isSymlink(fields) ? ', naming a symlink' : '';
  return [...list, ['handle', handle, size(decode(handle)) + link, 1]];
}

function spaceMeaning(context: string): string {
  const space = objectSpace(context);
  if (space.kind === 'family') return `identifiers mapped from the family ${space.family}`;
  if (space.kind === 'domain') return `a space ${owned(splitContext(context)[0].slice(1))}`;
  if (space.name === 'r') return 'symlinks within the domain';
  return space.holds ? `object type: ${space.holds}` : 'an object type with no standard meaning';
}

function owned(domain: string): string {
  const name = decodeText(domain);
  return `assigned by the owner of ${quote(typeof name === 'string' ? name : domain)}`;
}

function size({ length }: Octets): string {
  return length === 1 ? '1 octet' : `${length} octets`;
}
