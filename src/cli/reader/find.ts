// `--find`: identifiers from anywhere in a line, as in a log.
import type { Kind } from '../ids/patterns.js';
import type { Layout } from './sink.js';
import { linesOf, type Source } from './source.js';

/** No hex digit touches it, unless that ends an escape such as `%3D`. */
const UUID =
  /(?:(?<![\da-f])|(?<=%[\da-f]{2}))([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[0\\]x[\da-f]{32})(?![\da-f])/i;
const NEARLY_UUID = /(?<![\da-z])[\da-z]{6,10}(?:-[\da-z]{3,5}){3}-[\da-z]{1,14}/gi;
const OID = /(?<![\d.])(?:2\.25\.\d{10,}|[012](?:\.\d+){4,})/g;

const matchesOf = (pattern: RegExp) => (line: string) => line.match(pattern) ?? [];

const FINDERS: Record<Kind, [noun: string, find: (line: string) => string[]]> = {
  uuid: ['UUIDs', findUuids],
  ulid: ['ULIDs', matchesOf(/\b[0-7](?![\da-f]+\b)[\da-z]{25}\b/gi)],
  typeid: ['TypeIDs', matchesOf(/\b[a-z_]{1,63}_[0-7][\da-z]{25}\b/g)],
  oid: ['OIDs', matchesOf(OID)],
  uid: ['UIDs', matchesOf(OID)],
  ula: [
    'local IPv6 addresses',
    matchesOf(/(?<![\w:])f[cd][\da-f]{2}(?::[\da-f]{0,4}){2,7}(?:\/\d+)?/gi),
  ],
  key: ['km:// keys', matchesOf(/\bkm:\/\/[\w%./-]*[\w-]/gi)],
};

/** The UUIDs in `line`, in order, with those that a wrong, lost or added character has damaged. */
function findUuids(line: string): string[] {
  const found: string[] = [];
  line.split(UUID).forEach((part, index) => {
    if (index % 2 === 1) found.push(part);
    else for (const text of part.match(NEARLY_UUID) ?? []) if (isMostlyHex(text)) found.push(text);
  });
  return found;
}

/** Names of hosts and jobs have groups too, but more letters. Serial numbers have none. */
function isMostlyHex(text: string): boolean {
  return /[a-f]/i.test(text) && text.replace(/[\da-f-]/gi, '').length <= 2;
}

export function findLayout(source: Source, kind: Kind = 'uuid'): Layout {
  const [noun, find] = FINDERS[kind];
  return {
    description: `a search for ${noun}`,
    read(sink) {
      let number = source.firstLine - 1;
      for (const lines of linesOf(source)) {
        for (const line of lines) {
          const found = find(line);
          number++;
          if (found.length === 0) sink.passOver('other line', number);
          for (const text of found) sink.cell(text, number);
        }
        sink.reached(number);
      }
    },
  };
}

/** Whether `--find` would find anything in `line`. */
export function wouldFind(line: string, kind: Kind = 'uuid'): boolean {
  return FINDERS[kind][1](line).length > 0;
}
