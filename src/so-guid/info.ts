import type { Coded } from '../errors.js';
import { explain, lacksContext, type Segment } from './explain.js';
import { type Fields, isText, join } from './families.js';
import { type Naa, parseNaa } from './naa.js';
import { toBytes, toHex } from './octets.js';
import { toParts } from './parse.js';
import { read, toParseOptions } from './read.js';
import { PRIVATE_DOMAIN } from './read-km.js';
import { isSymlink, objectSpace, splitContext } from './spaces.js';
import type { KmParts, ObjectSpace, ParseOptions, Parts } from './types.js';

interface Common {
  valid: true;
  /** The whole identifier, normalised if it was read leniently. */
  bytes: Uint8Array;
  /** The same for printing: the identifier itself for `km` and `00`, else its hex. */
  text: string;
  /** In encoded octets, and 0 for a field that is absent. */
  lengths: Record<'total' | 'family' | 'domain' | 'context' | 'handle', number>;
  /** Who keeps it globally unique. Absent when nobody does. */
  authority?: 'ICANN' | 'IEEE';
  segments: Segment[];
}

interface KmDetails {
  space: ObjectSpace;
  /** The directories after the object space. */
  path: string[];
  directory: boolean;
  /** Whether its object space makes it a symlink. A store may hold symlinks elsewhere too. */
  symlink: boolean;
}

interface NaDetails {
  naa: Naa;
  /** False for NAA 3 with all zeros. */
  hasContext: boolean;
}

type Details =
  | (KmParts & KmDetails)
  | (Extract<Parts, { family: 'na' }> & NaDetails)
  | Exclude<Parts, { family: 'km' | 'na' }>;

/** All that an identifier says about itself, or why it is not one. */
export type Info = (Common & Details) | { valid: false; error: Coded<Error> };

/**
 * Returns all that an identifier says about itself (Annex B). For an invalid one it returns `{
 * valid: false, error }`, with the error of `parse`.
 * @throws `IDMINT_INVALID_ARGUMENT` for a bad option, and never because of `id`.
 * @example
 * info('km://example.com/key/tapes/7').path; // => ['tapes']
 */
export function info(id: unknown, options?: ParseOptions): Info {
  const checked = toParseOptions(options);
  let fields: Fields;
  try {
    fields = read(id, checked);
  } catch (error) {
    return { valid: false, error: error as Coded<Error> };
  }
  const octets = join(fields);
  return {
    valid: true,
    ...details(fields),
    bytes: toBytes(octets),
    text: isText(fields.family) ? octets : toHex(octets),
    lengths: {
      total: octets.length,
      family: fields.family.length,
      domain: fields.domain.length,
      context: fields.context.length,
      handle: fields.handle.length,
    },
    segments: explain(fields),
  };
}

function details(fields: Fields): Details & Pick<Common, 'authority'> {
  const parts = toParts(fields);
  if (parts.family === 'na') {
    const naa = parseNaa(parts.context);
    return {
      ...parts,
      naa,
      hasContext: !lacksContext(naa),
      ...(naa.naa !== 3 && { authority: 'IEEE' }),
    };
  }
  if (parts.family !== 'km') return parts;
  return {
    ...parts,
    space: objectSpace(parts.context),
    path: splitContext(parts.context).slice(1),
    directory: !parts.handle,
    symlink: isSymlink(fields),
    ...(parts.domain !== PRIVATE_DOMAIN && { authority: 'ICANN' }),
  };
}
