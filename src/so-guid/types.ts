// Clause numbers in this folder are those of the IEEE P1619.3 name space proposal of 2007-09-05.

/** The five families of Table A. */
export type Family = 'km' | 'na' | 'rn' | 'ek' | '00';

/** An identifier as octets. A string stands for its UTF-8, and is never read as hex. */
export type SoGuid = string | Uint8Array;

/** The fields of a `km` identifier. */
export interface KmParts {
  family: 'km';
  /** Unescaped, and `-` when private. It is bytes only when its escapes are not UTF-8. */
  domain: string | Uint8Array;
  /** The object space and the directories, as written, with both outer slashes: `/key/tapes/`. */
  context: string;
  /** Unescaped. A directory has none. */
  handle?: Uint8Array;
}

/** The fields of an identifier, as `parse` gives them and `form` takes them back. */
export type Parts =
  | KmParts
  | { family: 'na'; context: Uint8Array; handle: Uint8Array }
  | { family: 'rn'; handle: Uint8Array }
  | { family: 'ek'; context: Uint8Array; handle: Uint8Array; provisional: true }
  | { family: '00' };

/** The first part of a `km` context. The fourth kind, `..x`, is reserved and never valid. */
export type ObjectSpace =
  | { kind: 'type'; name: string /** What Table C keeps there. */; holds?: string }
  | { kind: 'domain'; domain: string | Uint8Array }
  | { kind: 'family'; family: 'na' | 'rn' | 'ek' };

/** How an identifier is read. */
export interface ParseOptions<F extends Family = Family> {
  /** Accepts needless escapes, lower-case hex and a raw hyphen in a domain, and normalises them. */
  lenient?: boolean;
  /** Refuses every other family. */
  family?: F;
}
