// Turns text, however it was saved, into UTF-8.
import { badValue } from '../options.js';

/** What the first bytes, read as Latin-1, say about a file, whatever `--encoding` says. */
const MARKS: [RegExp, string][] = [
  [/^\xef\xbb\xbf/, 'utf-8'],
  [/^\xff\xfe/, 'utf-16le'],
  [/^\xfe\xff/, 'utf-16be'],
];

/** UTF-16 without a mark shows in the NULs beside its ASCII characters, or its line ends. */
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
];
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: end

/** Enough for each pattern above that does not wait for a line end. */
const HEAD = 8;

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
export function markedEncoding(bytes: Buffer): string | undefined {
  return lookUp(MARKS, bytes);
}

/** Recodes the input called `name`. A byte-order mark stays in, as U+FEFF. */
export function* toUtf8(
  chunks: Generator<Buffer, void>,
  name: string,
  given: string | undefined,
): Generator<Buffer, void> {
  // A pipe may deliver even a mark in pieces, but a short line must not wait for the next.
  let head = Buffer.alloc(0);
  while (head.length < HEAD && !head.includes('\n')) {
    const { value } = chunks.next();
    if (!value) break;
    head = Buffer.concat([head, value]);
  }
  const trouble = lookUp(UNREADABLE, head);
  if (trouble) throw new Error(`${name} is ${trouble}`);

  const encoding = markedEncoding(head) ?? given ?? lookUp(SIGNS, head) ?? 'utf-8';
  if (encoding === 'utf-8') {
    yield head;
    return yield* chunks;
  }
  // `stream` also avoids a shortcut in some releases of Node that misreads windows-1252.
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  yield encode(decoder.decode(head, { stream: true }));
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
