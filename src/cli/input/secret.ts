// The secret of a remapping. It is never an argument, which other users and the history would see.
import { isUtf8 } from 'node:buffer';
import { UsageError } from '../failure.js';
import { say } from '../output/print.js';
import { chunksOf } from './bytes.js';
import { encodingOfBom } from './encoding.js';

const MAX_BYTES = 65_536;
const CONTROL = /(?![\t\r\n])\p{Cc}/u;

/** The secret in the file at `path`, or else in `IDMINT_SECRET`. */
export function readSecret(path: string | undefined): string | Uint8Array {
  if (path !== undefined) return fromFile(path);
  const secret = process.env.IDMINT_SECRET;
  if (!secret) throw new UsageError('--remap needs a secret: --secret-file FILE, or IDMINT_SECRET');
  // Node has already put U+FFFD for each stray byte, which makes different secrets equal.
  if (secret.includes('\ufffd')) {
    throw new UsageError('IDMINT_SECRET is not UTF-8: give raw bytes with --secret-file');
  }
  return tidy(secret);
}

function fromFile(path: string): string | Uint8Array {
  let bytes = Buffer.alloc(0);
  for (const chunk of chunksOf(path)) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_BYTES) throw new UsageError('the secret file is larger than 64 KiB');
  }
  // Random bytes are used exactly, even if they happen to start with a BOM or end in a newline.
  const encoding = encodingOfBom(bytes) ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  if (CONTROL.test(text)) return bytes;
  const isMostlyAscii = text.replace(/\P{ASCII}/gu, '').length > 0.8 * text.length;
  if (encoding !== 'utf-8') return isMostlyAscii || /[\r\n]$/.test(text) ? tidy(text) : bytes;
  if (isUtf8(bytes)) return tidy(text);
  if (isMostlyAscii)
    throw new UsageError('the secret file is text, but not UTF-8: save it as that');
  return bytes;
}

/** Drops what editors and shells add, so that one secret gives one mapping everywhere. */
function tidy(text: string): string {
  const lines = text.split(/[\r\n]/).map((line) => line.trim());
  const secret = lines.filter(Boolean).join('\n');
  if (/\P{ASCII}/u.test(secret)) {
    say('the secret is not ASCII: the same text typed elsewhere may give another mapping');
  }
  return secret;
}
