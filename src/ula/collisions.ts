import { outOfRange, wrongType } from '../errors.js';
import { read, SITE_LENGTH, toPrefix } from './text.js';

/** A /48 that more than one site uses. */
export interface Clash {
  prefix: string;
  /** The indexes of those sites, in rising order. */
  sites: number[];
  /** Whether two of them claim the same address. If not, they can merge without renumbering. */
  overlap: boolean;
}

/** One entry of a site's list: its bits up to its length, as a string of 0 and 1. */
interface Claim {
  site: number;
  bits: string;
}

/**
 * Returns the chance that any two of `count` random Global IDs are equal, by RFC 4193, 3.2.3.
 * @throws `IDMINT_INVALID_ARGUMENT` unless `count` is a whole number, and `IDMINT_OUT_OF_RANGE` if
 * it is negative.
 */
export function collisionProbability(count: number): number {
  if (!Number.isInteger(count)) throw wrongType('count', 'a whole number', count);
  if (count < 0) throw outOfRange('count', '0 or more', count);
  // 1 - Math.exp(x) would lose most of its digits for so small an x.
  return -Math.expm1(-(count ** 2) / 2 ** 41);
}

/**
 * Returns each /48 that several sites use, given a list of prefixes or addresses for each site (RFC
 * 4193, 4.2). It takes linear time.
 * @throws `IDMINT_INVALID_ULA` for an entry that is no local address or prefix, and
 * `IDMINT_OUT_OF_RANGE` for a prefix shorter than /48.
 * @example
 * const [clash] = findClashes([['fd00:0:0:1::/64'], ['fd00:0:0:2::/64']]);
 * clash; // => { prefix: 'fd00::/48', sites: [0, 1], overlap: false }
 */
export function findClashes(sites: readonly (readonly string[])[]): Clash[] {
  const clashes: Clash[] = [];
  for (const [hex, claims] of claimsByGlobalId(sites)) {
    const users = [...new Set(claims.map(({ site }) => site))];
    if (users.length > 1) {
      clashes.push({ prefix: toPrefix(hex), sites: users, overlap: anyOverlap(claims) });
    }
  }
  return clashes;
}

function claimsByGlobalId(sites: readonly (readonly string[])[]): Map<string, Claim[]> {
  if (!Array.isArray(sites)) throw wrongType('sites', 'an array of prefix lists', sites);
  const groups = new Map<string, Claim[]>();
  for (const [site, list] of sites.entries()) {
    if (!Array.isArray(list)) throw wrongType(`sites[${site}]`, 'an array of prefixes', list);
    for (const [index, text] of list.entries()) {
      const name = `sites[${site}][${index}]`;
      const { hex, length = 128 } = read(name, text);
      if (length < SITE_LENGTH) throw outOfRange(name, 'a /48 or a part of one', text);
      const key = hex.slice(0, SITE_LENGTH / 4);
      const claims = groups.get(key) ?? [];
      claims.push({ site, bits: BigInt(`0x${hex}`).toString(2).slice(0, length) });
      groups.set(key, claims);
    }
  }
  return groups;
}

/** Two prefixes overlap when one starts with the other, so each claim has at most 81 to look up. */
function anyOverlap(claims: Claim[]): boolean {
  // Where two sites make the same claim the later one stays here, and the earlier one finds it.
  const owners = new Map(claims.map(({ bits, site }) => [bits, site]));
  const lengths = [...new Set(claims.map(({ bits }) => bits.length))];
  return claims.some(({ bits, site }) =>
    lengths.some((length) => (owners.get(bits.slice(0, length)) ?? site) !== site),
  );
}
