// The km family (4.4.2, Table B):  km:// domain /space/directory/.../ handle
import { DOMAIN, decode, HANDLE, toCanonical } from './escapes.js';
import { type Fields, isText, readFamily } from './families.js';
import type { Octets } from './octets.js';
import { readBinary } from './read-binary.js';
import { from, type Refuse } from './refusal.js';
import { mappedFamily, splitContext } from './spaces.js';

export const PRIVATE_DOMAIN = '-';

/** These count encoded octets, so an escape is three (3.1.5). */
const MAX = { domain: 255, context: 512, handle: 255, 'object type': 255, directory: 255 };

/** These are about the name itself, as in the DNS, so an escape is one. */
const MIN_DOMAIN = 3;
const MAX_LABEL = 63;

/** Checks an identifier that starts with `km`, and returns its fields in their one encoding. */
export function readKm(text: Octets, lenient: boolean, refuse: Refuse): Fields {
  if (!text.startsWith('km://')) throw refuse(2, '"://" must follow the family "km"');
  const domainAt = 'km://'.length;
  const contextAt = indexOrEnd(text, '/', domainAt);
  const handleAt = Math.max(contextAt, text.lastIndexOf('/') + 1);

  const name = text.slice(domainAt, contextAt);
  const domain = name === PRIVATE_DOMAIN ? name : readDomain(name, lenient, from(domainAt, refuse));
  const context = readContext(text.slice(contextAt, handleAt), lenient, from(contextAt, refuse));

  const refuseHandle = from(handleAt, refuse);
  const handle = toCanonical(text.slice(handleAt), HANDLE, lenient, refuseHandle);
  checkLength('handle', handle, refuseHandle);
  const family = mappedFamily(context);
  if (family && handle) {
    readBinary(family, decode(handle), (_, rule, code) =>
      refuseHandle(0, `the handle must be valid for the family "${family}": ${rule}`, code),
    );
  }
  return { family: 'km', domain, context, handle };
}

function readDomain(text: Octets, lenient: boolean, refuse: Refuse): string {
  if (decode(text).length < MIN_DOMAIN) {
    throw refuse(0, `a domain name has at least ${MIN_DOMAIN} octets`);
  }
  const domain = toCanonical(text, DOMAIN, lenient, refuse);
  checkLength('domain', domain, refuse);

  // Only lenient reading gets here with an escaped dot.
  let at = 0;
  for (const label of text.split(/\.|%2E/i)) {
    const { length } = decode(label);
    if (length < 1 || length > MAX_LABEL) {
      throw refuse(at, `a label of a domain has 1 to ${MAX_LABEL} octets, not ${length}`);
    }
    at += label.length;
    at += text[at] === '.' ? 1 : 3;
  }
  return domain;
}

function readContext(text: Octets, lenient: boolean, refuse: Refuse): string {
  if (text.length < 2) {
    throw refuse(0, 'an object space between slashes, such as "/key/", must follow the domain');
  }
  const [written, ...path] = splitContext(text);
  const space = readSpace(written, lenient, from(1, refuse));
  let at = written.length + 2;
  for (const directory of path) {
    checkName('directory', directory, from(at, refuse));
    at += directory.length + 1;
  }
  const context = `/${[space, ...path].join('/')}/`;
  checkLength('context', context, refuse);
  return context;
}

function readSpace(text: Octets, lenient: boolean, refuse: Refuse): string {
  if (/^\.\.[\w.-]{0,254}$/.test(text)) {
    throw refuse(0, 'object spaces that start with ".." are reserved', 'IDMINT_RESERVED_SPACE');
  }
  if (text[0] === '.') return `.${readDomain(text.slice(1), lenient, from(1, refuse))}`;
  if (text[0] !== '-') checkName('object type', text, refuse);
  else if (isText(readFamily(text.slice(1), from(1, refuse)))) {
    throw refuse(0, 'a family space is "-na", "-rn" or "-ek"');
  }
  return text;
}

function checkName(kind: 'object type' | 'directory', name: Octets, refuse: Refuse): void {
  if (!/^[A-Za-z0-9]/.test(name)) throw refuse(0, `the ${kind} must start with a letter or digit`);
  const stray = name.search(/[^\w.-]/);
  if (stray >= 0) {
    throw refuse(stray, `the ${kind} takes only letters, digits and "._-", and no escapes`);
  }
  checkLength(kind, name, refuse);
}

function checkLength(kind: keyof typeof MAX, text: string, refuse: Refuse): void {
  if (text.length > MAX[kind]) {
    throw refuse(0, `the ${kind} has at most ${MAX[kind]} octets as written, not ${text.length}`);
  }
}

function indexOrEnd(text: string, sought: string, start: number): number {
  const index = text.indexOf(sought, start);
  return index < 0 ? text.length : index;
}
