// An address as logs, URLs and `ss` write it: with a zone, in brackets, and with a port.
import type { Fault } from '../syntax-error.js';
import { type Block, scan } from './text.js';

/** An address or prefix, and what stood around it. */
export interface Endpoint extends Block {
  zone?: string;
  port?: number;
}

/** The zone stands before a prefix length (RFC 4007, 11.7). */
const BARE = /^(?<address>[^%]*)(?:%(?<zone>[^/]*)(?<length>\/.*)?)?$/ds;

/** The zone stands inside the brackets of a URL, and after those of `ss`. */
const BRACKETED =
  /^\[(?<address>[^%\]]*)(?:%(?<zone>[^\]]*)\]|\](?:%(?<lateZone>[^:]*))?)(?::(?<port>.*))?/ds;

/** An interface's name or number. Linux allows no colon in one, and it would pass for a port. */
const ZONE = /^[^\s\p{C}%/:[\]]+$/u;

const MAX_PORT = 65_535;

/** As `scan`, for an address that may have a zone, brackets and a port. */
export function scanLenient(text: string): Endpoint | Fault {
  const isBracketed = text.startsWith('[');
  const match = (isBracketed ? BRACKETED : BARE).exec(text);
  if (!match) return { position: text.length, rule: '"]" closes the address' };
  const { address, length = '', lateZone, zone = lateZone, port } = match.groups ?? {};
  const startOf = (part: string) => match.indices?.groups?.[part]?.[0];

  const block = scan(address + length);
  if (!('hex' in block)) {
    // The zone has been cut out from between the address and its length.
    const isInLength = length !== '' && block.position >= address.length;
    const offset = isInLength ? text.length - length.length - address.length : Number(isBracketed);
    return { position: offset + block.position, rule: block.rule };
  }
  if (zone !== undefined && !ZONE.test(zone)) {
    const position = startOf('zone') ?? startOf('lateZone') ?? 0;
    return { position, rule: 'a zone is the name or number of an interface' };
  }
  if (port !== undefined && !(/^\d{1,5}$/.test(port) && Number(port) <= MAX_PORT)) {
    return { position: text.length - port.length, rule: `a port is a number up to ${MAX_PORT}` };
  }
  if (match[0].length < text.length) {
    return { position: match[0].length, rule: 'only a zone and a port follow "]"' };
  }
  return { ...block, ...(zone && { zone }), ...(port && { port: Number(port) }) };
}
