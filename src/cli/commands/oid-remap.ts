// `idmint oid --remap`: stand-ins for the UIDs of a list or an export, row by row.

import { quote } from '../../errors.js';
import { isValid, type RemapOptions, remap } from '../../oid/index.js';
import { MIN_SECRET_BYTES } from '../../oid/remap.js';
import { OID } from '../../oid/syntax.js';
import type { Values } from '../command.js';
import { BadValue, UsageError } from '../failure.js';
import { isFile } from '../input/bytes.js';
import { readSecret } from '../input/secret.js';
import { say } from '../output/print.js';
import { isBug } from '../reader/detect/cells.js';
import { mapValues } from './map-values.js';
import { READ_OPTIONS } from './read-options.js';
import { REWRITE_OPTIONS } from './rewrite.js';

export const REMAP_OPTIONS = {
  'secret-file': { type: 'string' },
  lenient: { type: 'boolean' },
  'keep-registered': { type: 'boolean' },
  ...REWRITE_OPTIONS,
  ...READ_OPTIONS,
} as const;

/** Spaces, separators, controls, and the replacement for a byte that could not be decoded. */
const NEVER_IN_A_UID = /[\s,;|\\"\p{C}\ufffd]/u;

/** The root of the UIDs that DICOM itself defines, such as SOP classes and transfer syntaxes. */
export const DICOM_ROOT = '1.2.840.10008';

export const isUnderDicomRoot = (uid: string): boolean => `${uid}.`.startsWith(`${DICOM_ROOT}.`);

/** DICOM's own UIDs are short. A long one under its root is a device's, or has another UID joined to it. */
function isRegistered(uid: string): boolean {
  const isShort = /^(?:\.\d{1,4}){0,11}$/.test(uid.slice(DICOM_ROOT.length));
  return isUnderDicomRoot(uid) && isShort && isValid(uid);
}

/** Prints `formatter` of the stand-in for each operand, or else for each UID on standard input. */
export async function remapAll(
  operands: string[],
  values: Values<typeof REMAP_OPTIONS> & Pick<RemapOptions, 'root'>,
  formatter: (uid: string) => string,
): Promise<void> {
  const { root, lenient, 'secret-file': secretFile } = values;
  if (secretFile === '-' && operands.every((operand) => operand === '-')) {
    throw new UsageError('standard input cannot hold both the secret and the UIDs');
  }
  const secret = strongSecret(secretFile);
  let hasWarned = false;

  function standIn(text: string): string {
    // A dump of an element's raw value still has the NUL that pads it.
    const uid = text.replace(/^urn:oid:|\0$/gi, '');
    if (isRegistered(uid)) {
      if (values['keep-registered']) return uid;
      if (!hasWarned) {
        say(`replacing ${uid}, which DICOM itself defines: --keep-registered keeps all such UIDs`);
      }
      hasWarned = true;
    }
    if (!isValid(uid)) checkNonconforming(uid, { lenient, isOperand: operands.includes(text) });
    return remap(uid, secret, { root, lenient });
  }
  const keeps = values['keep-registered'] && isRegistered;
  await mapValues(
    operands,
    values,
    { kind: 'oid', keeps },
    { map: (text) => formatter(standIn(text)) },
  );
}

/**
 * Refuses a `text` that is no OID, unless `--lenient` allows it. The library would hash any text,
 * so a whole row or a file's name must be told from a UID here.
 */
function checkNonconforming(text: string, { lenient = false, isOperand = false }): void {
  if (/\d\\\d/.test(text)) throw new BadValue(`${quote(text)} has several UIDs: give each a row`);
  const isFileName = isOperand && /[^\d.]/.test(text) && isFile(text);
  const mayBeUid = text !== '' && !isFileName && !isBug(text) && !NEVER_IN_A_UID.test(text);
  if (lenient && mayBeUid) return;
  const advice = mayBeUid ? '; --lenient hashes it as it is' : '';
  throw new BadValue(`Invalid UID ${quote(text)}: ${OID.fault(text)?.rule}${advice}`);
}

/** The secret as bytes. A weak one is refused here, before any input is read. */
function strongSecret(path: string | undefined): Uint8Array {
  const secret = Buffer.from(readSecret(path));
  if (secret.length >= MIN_SECRET_BYTES) return secret;
  throw new UsageError(
    `the secret needs at least ${MIN_SECRET_BYTES} bytes, and has ${secret.length}: ` +
      'make one with openssl rand -hex 32',
  );
}
