// `idmint oid --remap`: stand-ins for the UIDs of a list or an export, row by row.
import { isValid, type RemapOptions, remap } from '../../oid/index.js';
import { MIN_SECRET_BYTES } from '../../oid/remap.js';
import type { Values } from '../command.js';
import { UsageError } from '../failure.js';
import { say } from '../io/output.js';
import { readSecret } from '../io/secret.js';
import { mapRows } from '../read/map-rows.js';
import { READ_OPTIONS } from '../read/settings.js';

export const REMAP_OPTIONS = {
  'secret-file': { type: 'string' },
  lenient: { type: 'boolean' },
  'keep-registered': { type: 'boolean' },
  ...READ_OPTIONS,
} as const;

export const REMAP_OPTION_NAMES = Object.keys(REMAP_OPTIONS) as (keyof typeof REMAP_OPTIONS)[];

/** The root of the UIDs that DICOM itself defines, such as SOP classes and transfer syntaxes. */
export const DICOM_ROOT = '1.2.840.10008';

export function isRegistered(uid: string): boolean {
  return `${uid}.`.startsWith(`${DICOM_ROOT}.`) && isValid(uid);
}

/** Prints `spell` of the stand-in for each operand, or else for each UID on standard input. */
export async function remapAll(
  operands: string[],
  values: Values<typeof REMAP_OPTIONS> & Pick<RemapOptions, 'root'>,
  spell: (uid: string) => string,
): Promise<void> {
  const { root, lenient, 'secret-file': secretFile } = values;
  if (secretFile === '-' && operands.every((operand) => operand === '-')) {
    throw new UsageError('standard input cannot hold both the secret and the UIDs');
  }
  const secret = strongSecret(secretFile);
  let hasWarned = false;

  function standIn(text: string): string {
    const uid = text.replace(/^urn:oid:/i, '');
    if (isRegistered(uid)) {
      if (values['keep-registered']) return uid;
      if (!hasWarned) {
        say(`replacing ${uid}, which DICOM itself defines: --keep-registered keeps all such UIDs`);
      }
      hasWarned = true;
    }
    return remap(uid, secret, { root, lenient });
  }
  await mapRows(operands, values, (text) => spell(standIn(text)), { kind: 'oid' });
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
