// Symlink resolution (4.4.1). The walk is a generator, so that one copy of the rules serves both
// a lookup that answers at once and one that answers with a promise.
import { checkOptions, coded, outOfRange, quote, wrongType } from '../errors.js';
import { fold } from './compare.js';
import { type Fields, isText, join } from './families.js';
import { form } from './form.js';
import { toHex } from './octets.js';
import { read, write } from './read.js';
import { isLocalLink, mappedTarget } from './spaces.js';
import type { SoGuid } from './types.js';

/** What a store holds under an identifier: an object, a symlink, or nothing. */
export type Entry<T> =
  { object: T; link?: undefined } | { link: SoGuid; object?: undefined } | undefined | null;

/** Asks a store for `id`, reached through the symlinks `via`. All are in canonical form. */
export type Lookup<Answer> = (id: SoGuid, via: SoGuid[]) => Answer;

/** Where a walk ended: at `id`, after the symlinks `via`. */
export type Resolution<T> = { id: SoGuid; via: SoGuid[] } & (
  | { found: true; object: Exclude<T, undefined> }
  | { found: false }
);

/** The options of `resolve` and `resolveSync`. */
export interface ResolveOptions {
  /** The most symlinks to follow: at least 7, and 32 by default. */
  maxHops?: number;
  /**
   * Your own domains, unescaped. Only under these does a name such as `km://example.com/-rn/1` lead
   * to your `rn1` when the store does not list it. By default it does under any domain.
   */
  ownDomains?: readonly (string | Uint8Array)[];
}

const MIN_HOPS = 7;
const DEFAULT_HOPS = 32;

/**
 * Returns a promise of where the symlinks from `id` end: at an object, or with `found: false`.
 * `lookup` asks your store, and may return a promise.
 * @throws By rejecting: `IDMINT_SYMLINK_LOOP`, `IDMINT_SYMLINK_LIMIT` or `IDMINT_INVALID_SYMLINK`
 * for bad symlinks, `IDMINT_NULL_SO_GUID` for `00`, the error of `parse` for an invalid `id`, and
 * whatever `lookup` throws.
 * @example
 * const store = new Map([
 *   ['km://-/key/current', { link: 'km://-/key/2024' }],
 *   ['km://-/key/2024', { object: 'the key' }],
 * ]);
 * const result = await resolve('km://-/key/current', (id) => store.get(id));
 * result.object; // => 'the key'
 */
export async function resolve<T>(
  id: SoGuid,
  lookup: Lookup<Entry<T> | PromiseLike<Entry<T>>>,
  options?: ResolveOptions,
): Promise<Resolution<T>> {
  const steps = walk<T>(id, lookup, options);
  let step = steps.next();
  while (!step.done) step = steps.next(await step.value);
  return step.value;
}

/**
 * Returns where the symlinks from `id` end: at an object, or with `found: false`. `lookup` asks
 * your store, and must answer at once.
 * @throws `IDMINT_SYMLINK_LOOP`, `IDMINT_SYMLINK_LIMIT` or `IDMINT_INVALID_SYMLINK` for bad
 * symlinks, `IDMINT_NULL_SO_GUID` for `00`, the error of `parse` for an invalid `id`, and whatever
 * `lookup` throws.
 */
export function resolveSync<T>(
  id: SoGuid,
  lookup: Lookup<Entry<T>>,
  options?: ResolveOptions,
): Resolution<T> {
  const steps = walk<T>(id, lookup, options);
  let step = steps.next();
  while (!step.done) step = steps.next(step.value);
  return step.value;
}

/** Yields each answer of `lookup`, and expects it back settled. */
function* walk<T>(
  start: SoGuid,
  lookup: Lookup<unknown>,
  options: ResolveOptions = {},
): Generator<unknown, Resolution<T>, unknown> {
  if (typeof lookup !== 'function') throw wrongType('lookup', 'a function', lookup);
  checkOptions(options, ['maxHops', 'ownDomains']);
  const maxHops = toMaxHops(options.maxHops);
  const isOwn = toDomainTest(options.ownDomains);
  const via: SoGuid[] = [];
  const seen = new Set<string>();

  for (let here = fold(read(start)); ; ) {
    if (here.family === '00') {
      throw coded('IDMINT_NULL_SO_GUID', new Error('The SO_GUID "00" never names an object'));
    }
    seen.add(join(here));
    const id = write(here);
    const entry = toEntry<T>(yield lookup(id, [...via]));
    if (entry?.object !== undefined) {
      if (isLocalLink(here)) throw badLink(here, 'is in the space "r", but holds an object');
      return { found: true, object: entry.object as Exclude<T, undefined>, id, via };
    }

    // An identifier in a family space is a symlink by its form, even if no store lists it (4.4.2).
    // But under someone else's domain it means their object, which this store does not hold.
    const link = entry ? entry.link : isOwn(here.domain) && mappedTarget(here);
    if (!entry && !link) return { found: false, id, via };
    const next = follow(here, link);
    if (seen.has(join(next))) {
      const message = `The symlink ${show(here)} loops back to ${show(next)}`;
      throw coded('IDMINT_SYMLINK_LOOP', new Error(message));
    }
    if (via.push(id) > maxHops) {
      const message = `More than ${maxHops} symlinks follow from ${show(read(start))}`;
      throw coded('IDMINT_SYMLINK_LIMIT', new Error(message));
    }
    here = next;
  }
}

function follow(link: Fields, value: unknown): Fields {
  let target: Fields;
  try {
    target = fold(read(value));
  } catch (cause) {
    throw badLink(link, `holds no SO_GUID. ${(cause as Error).message}`, { cause });
  }
  if (isLocalLink(link) && target.domain !== link.domain) {
    throw badLink(link, `is in the space "r", but leaves its domain for ${show(target)}`);
  }
  return target;
}

function toMaxHops(maxHops = DEFAULT_HOPS): number {
  if (!Number.isInteger(maxHops)) {
    throw wrongType('maxHops', 'an integer', maxHops);
  }
  if (maxHops < MIN_HOPS) throw outOfRange('maxHops', `at least ${MIN_HOPS}`, maxHops);
  return maxHops;
}

/** Returns whether a domain in canonical form is one of `domains`. With no list, every one is. */
function toDomainTest(domains: ResolveOptions['ownDomains']): (domain: string) => boolean {
  if (domains === undefined) return () => true;
  if (!Array.isArray(domains)) throw wrongType('ownDomains', 'an array of domains', domains);
  const own = domains.map(
    (domain) => fold(read(form({ family: 'km', domain, context: '/key/' }))).domain,
  );
  return (domain) => own.includes(domain);
}

function toEntry<T>(answer: unknown): Entry<T> {
  if (answer === undefined || answer === null) return undefined;
  if (typeof answer === 'object') {
    const { object, link } = answer as Record<string, unknown>;
    if ((object === undefined) !== (link === undefined)) return answer as Entry<T>;
    if ('then' in answer) throw wrongType('lookup()', 'no promise, except in resolve', answer);
  }
  throw wrongType('lookup()', 'either { object } or { link }, or undefined', answer);
}

function badLink(link: Fields, fault: string, options?: ErrorOptions): Error {
  return coded('IDMINT_INVALID_SYMLINK', new Error(`The symlink ${show(link)} ${fault}`, options));
}

function show(fields: Fields): string {
  return isText(fields.family) ? quote(join(fields)) : `hex ${quote(toHex(join(fields)))}`;
}
