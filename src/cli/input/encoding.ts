// Turns text, however it was saved, into UTF-8 and back. It refuses files that are not text.
import { isUtf8 } from 'node:buffer';
import { badValue } from '../options.js';
import { type Chunks, withHead } from './bytes.js';

/** What the first bytes, read as Latin-1, say about a file, whatever `--encoding` says. */
const BOMS: [RegExp, string][] = [
  [/^\xef\xbb\xbf/, 'utf-8'],
  [/^\xff\xfe/, 'utf-16le'],
  [/^\xfe\xff/, 'utf-16be'],
];

/** UTF-16 without a BOM shows in the NULs beside its ASCII characters, or its line ends. */
const SIGNS: [RegExp, string][] = [
  [/^(?:[^\0]\0){4}|^(?:..)*?[\r\n]\0/s, 'utf-16le'],
  [/^(?:\0[^\0]){4}/, 'utf-16be'],
];

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: they are the signatures
const UNREADABLE: [RegExp, string][] = [
  [/^\xff\xfe\0\0|^\0\0\xfe\xff/, 'UTF-32: save it as UTF-8'],
  [/^\x1f\x8b/, 'compressed twice: pipe it through zcat'],
  [/^(?:BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd)/, 'compressed, but not with gzip: unpack it first'],
  [/^PK\x03\x04/, 'a spreadsheet or a ZIP archive: save the list as text'],
  [/^\xd0\xcf\x11\xe0/, 'an .xls spreadsheet or another Office file: save it as CSV'],
  [/^SQLite format 3\0/, 'an SQLite database: export the column with sqlite3 -csv'],
  [/^PAR1[\0\x15]/, 'a Parquet file: export the column as CSV'],
  [/^PGDMP\x01/, 'an archive of pg_dump: pipe pg_restore -f - into --find'],
  [/^.{257}ustar(?:\0| {2}\0)/s, 'a tar archive: unpack it first'],
];
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: end

/** Enough for each pattern above that does not wait for a line end. */
const HEAD = 265;

/** Never part of UTF-8. It stands in for what could not be decoded, so that its line is refused. */
const UNDECODED = Buffer.of(0xff);

/** The standard name of the encoding `label`. */
export function toEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw badValue('--encoding', 'a name such as utf-8, utf-16le or windows-1252', label);
  }
}

/** The encoding that a byte-order mark at the start of `bytes` declares. */
export function encodingOfBom(bytes: Buffer): string | undefined {
  return lookUp(BOMS, bytes);
}

/** The encoding of the input called `name`, and its text. A byte-order mark stays in, as U+FEFF. */
export function toUtf8(bytes: Chunks, name: string, given: string | undefined): [string, Chunks] {
  const [head, chunks] = withHead(bytes, HEAD);
  const trouble = lookUp(UNREADABLE, head);
  if (trouble) throw new Error(`${name} is ${trouble}`);
  const encoding = encodingOfBom(head) ?? given ?? lookUp(SIGNS, head) ?? 'utf-8';
  return [encoding, encoding === 'utf-8' ? chunks : recode(chunks, encoding)];
}

/** Decodes UTF-8. If it is damaged, each byte above ASCII becomes a lone surrogate, and so is kept. */
export function decodeExactly(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const keep = (byte: string) => String.fromCharCode(0xdc00 + byte.charCodeAt(0));
  return bytes.toString('latin1').replace(/[\x80-\xff]/g, keep);
}

/** The way from the text of `decodeExactly` back to the bytes of the input. */
export function encoderFor(encoding: string): (text: string) => Buffer {
  const refuse = (why: string): never => {
    throw new Error(`cannot write the input back as ${encoding}, ${why}: convert it to UTF-8`);
  };
  if (/^(?:shift_jis|euc|gb|big5|iso-2022)/.test(encoding)) refuse('which Node only decodes');
  const allBytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const alphabet = new TextDecoder(encoding).decode(allBytes, { stream: true });

  return (text) => {
    const parts = text.split(/([\udc80-\udcff]+)/u);
    if (encoding === 'utf-8') {
      return Buffer.concat(parts.map((part, at) => Buffer.from(part, at % 2 ? 'latin1' : 'utf8')));
    }
    if (parts.length > 1) refuse('in which it is damaged');
    if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
    if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
    const toByte = (character: string) => String.fromCharCode(alphabet.indexOf(character));
    return Buffer.from(text.replace(/\P{ASCII}/gu, toByte), 'latin1');
  };
}

function* recode(chunks: Chunks, encoding: string): Chunks {
  // `stream` also avoids a shortcut in some releases of Node that misreads windows-1252.
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  for (const chunk of chunks) yield encode(decoder.decode(chunk, { stream: true }));
  yield encode(decoder.decode());
}

function lookUp(table: [RegExp, string][], bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 1024);
  return table.find(([pattern]) => pattern.test(start))?.[1];
}

function encode(text: string): Buffer {
  const parts = text.split('\ufffd').flatMap((part) => [UNDECODED, Buffer.from(part)]);
  return Buffer.concat(parts.slice(1));
}
