// The one way in: every public function checks an identifier here, also one that it has built.
import { checkOptions, wrongType } from '../errors.js';
import { ANY_FAMILY, type Fields, isFamily, isText, join, readFamily } from './families.js';
import { checkTextOrBytes, LONE_SURROGATE, MAX_LENGTH, toBytes, toOctets } from './octets.js';
import { readBinary } from './read-binary.js';
import { readKm } from './read-km.js';
import { from, refusing } from './refusal.js';
import type { ParseOptions, SoGuid } from './types.js';

const TOO_LONG = `an SO_GUID has at most ${MAX_LENGTH} octets`;

export function toParseOptions(options: ParseOptions = {}): ParseOptions {
  checkOptions(options, ['lenient', 'family']);
  const { lenient, family } = options;
  if (lenient !== undefined && typeof lenient !== 'boolean') {
    throw wrongType('lenient', 'true or false', lenient);
  }
  if (family !== undefined && !isFamily(family)) throw wrongType('family', ANY_FAMILY, family);
  return { lenient, family };
}

/** Checks `id` and splits it. The options are already checked. */
export function read(id: unknown, options: ParseOptions = {}): Fields {
  checkTextOrBytes('id', id);
  const refuse = refusing(id);
  // First of all, so that no work depends on the size of the input.
  if (id.length > MAX_LENGTH) throw refuse(MAX_LENGTH, TOO_LONG);
  if (typeof id === 'string' && LONE_SURROGATE.test(id)) {
    const before = toOctets('id', id.slice(0, id.search(LONE_SURROGATE)));
    throw refuse(before.length, 'a lone surrogate has no UTF-8');
  }

  const octets = toOctets('id', id);
  const family = readFamily(octets.slice(0, 2), refuse);
  if (options.family && options.family !== family) {
    throw refuse(0, `the family must be "${options.family}"`);
  }
  if (family !== 'km') return readBinary(family, octets.slice(2), from(2, refuse));

  const fields = readKm(octets, options.lenient ?? false, refuse);
  // Escaping a hyphen makes an identifier longer than it came.
  if (join(fields).length > MAX_LENGTH) throw refuse(0, `${TOO_LONG}, counting its escapes`);
  return fields;
}

/** The identifier as callers get it: a string for `km` and `00`, and bytes for the others. */
export function write(fields: Fields): SoGuid {
  return isText(fields.family) ? join(fields) : toBytes(join(fields));
}
