// `idmint ula --clashes`: the /48s that the files of several sites have in common.

import { isIP } from 'node:net';
import { quote } from '../../errors.js';
import { findClashes, parse } from '../../ula/index.js';
import { SITE_LENGTH } from '../../ula/text.js';
import type { Values } from '../command.js';
import { BadValue, UsageError } from '../failure.js';
import { nameOf } from '../input/bytes.js';
import { expandWildcards } from '../input/wildcards.js';
import { print, say } from '../output/print.js';
import { counted, escaped, listed, toJson } from '../output/text.js';
import type { ReadOptions } from '../reader/detect/options.js';
import { readInput } from '../reader/read.js';
import { READ_OPTIONS, toReadOptions } from './read-options.js';

export const CLASH_OPTIONS = { json: { type: 'boolean' }, ...READ_OPTIONS } as const;

/** What one file says of its site. */
interface Site {
  file: string;
  /** Its local prefixes and addresses, as `findClashes` takes them. */
  entries: Set<string>;
  /** For each /48, the first line that lies in it. */
  firstLines: Map<string, number>;
}

const COMMENT = /(?:^|\s)#.*/s;

/** What follows an address, and the brackets around it. */
const AROUND_ADDRESS = /^\[|[\]%/].*|:(?<=\.\d{1,3}:)\d+$/g;

/** Prints each /48 that more than one of the files uses. Any makes the exit status 1. */
export async function reportClashes(
  operands: string[],
  values: Values<typeof CLASH_OPTIONS>,
): Promise<void> {
  const paths = expandWildcards(operands);
  if (paths.length < 2)
    throw new UsageError('--clashes needs two files or more, one for each site');
  const repeated = paths.find((path, index) => paths.indexOf(path) < index);
  if (repeated !== undefined) throw new UsageError(`${nameOf(repeated)} is given twice`);

  const options = toReadOptions(values, { kind: 'ula' });
  const sites: Site[] = [];
  for (const path of paths) sites.push(await readSite(path, options));

  const clashes = findClashes(sites.map(({ entries }) => [...entries]));
  if (clashes.length > 0) process.exitCode = 1;
  else say(`no clash among ${sites.length} sites`);

  for (const { prefix, sites: indexes, overlap } of clashes) {
    const users = indexes.map((i) => ({
      file: sites[i].file,
      line: sites[i].firstLines.get(prefix),
    }));
    const places = listed(users.map(({ file, line }) => `${file} (line ${line})`));
    const verdict = overlap ? 'their addresses overlap' : 'their addresses do not overlap';
    print(
      values.json
        ? toJson({ prefix, sites: users, overlap })
        : escaped(`${prefix} is in ${places}: ${verdict}`),
    );
  }
}

/** A damaged entry ends the command, since skipping it could hide a clash. */
async function readSite(path: string, options: ReadOptions): Promise<Site> {
  const site: Site = { file: nameOf(path), entries: new Set(), firstLines: new Map() };
  let others = 0;
  await readInput(path, options, {
    value(cell, line) {
      const text = cell.replace(COMMENT, '').trimEnd();
      if (isOtherAddress(text)) others++;
      else if (text !== '') addEntry(site, text, line);
    },
    fault({ message }) {
      throw new Error(message);
    },
  });
  if (others > 0) say(`${site.file}: passed over ${counted(others, 'value')} outside fc00::/7`);
  return site;
}

/** Whether `text` is an IP address or prefix, but no local one. Most sites have those too. */
function isOtherAddress(text: string): boolean {
  const address = text.replace(AROUND_ADDRESS, '');
  // `fd5:1::` lies outside fc00::/7, but only because it has lost a digit.
  return !/[\s,;|]/.test(text) && isIP(address) !== 0 && !/^f[cd]/i.test(address);
}

function addEntry({ entries, firstLines }: Site, text: string, line: number): void {
  const { address, prefix, prefixLength = 128 } = parse(text, { lenient: true });
  if (prefixLength < SITE_LENGTH) {
    throw new BadValue(`${quote(text)} spans many sites: list a /48 or a part of one`);
  }
  entries.add(`${address}/${prefixLength}`);
  if (!firstLines.has(prefix)) firstLines.set(prefix, line);
}
