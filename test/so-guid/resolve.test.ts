import { describe, expect, test, vi } from 'vitest';
import { resolve, resolveSync } from '../../src/so-guid/index.js';
import { errorOf } from '../support/errors.js';
import { bytes } from './support.js';

const key = (name) => `km://example.com/key/${name}`;

/** A store in which key(n) is n symlinks from the object. */
function countdown(id) {
  const n = Number(id.split('/').pop());
  return n === 0 ? { object: 'secret' } : { link: key(n - 1) };
}

const storeOf = (entries) => vi.fn((id) => entries[Buffer.from(id).toString()]);

describe.each([
  ['resolveSync', async (...args) => resolveSync(...args)],
  ['resolve', resolve],
  [
    'resolve with promises',
    (id, lookup, options) => resolve(id, async (...args) => lookup(...args), options),
  ],
])('%s', (_, run) => {
  const fails = (promise, code) => expect(promise).rejects.toMatchObject({ code });

  test('gives the object, and the symlinks on the way', async () => {
    expect(await run(key(2), countdown)).toEqual({
      found: true,
      object: 'secret',
      id: key(0),
      via: [key(2), key(1)],
    });
  });

  test.each([undefined, null])('ends at nothing when the store says %s', async (nothing) => {
    const store = storeOf({ rn1: { link: 'rn2' }, rn2: nothing });
    expect(await run('rn1', store)).toEqual({
      found: false,
      id: bytes('rn2'),
      via: [bytes('rn1')],
    });
  });

  test.each([
    [{ maxHops: 7 }, 7],
    [undefined, 32],
  ])('with %j follows %i symlinks and no more', async (options, most) => {
    expect((await run(key(most), countdown, options)).via).toHaveLength(most);
    await fails(run(key(most + 1), countdown, options), 'IDMINT_SYMLINK_LIMIT');
  });

  test('refuses a limit below 7, or none at all', async () => {
    await fails(run(key(0), countdown, { maxHops: 6 }), 'IDMINT_OUT_OF_RANGE');
    await fails(run(key(0), countdown, { maxHops: Infinity }), 'IDMINT_INVALID_ARGUMENT');
  });

  test.each([
    [1, { [key('a')]: { link: 'km://EXAMPLE.com/key/a' } }],
    [3, { [key('a')]: { link: 'rn1' }, rn1: { link: 'rn2' }, rn2: { link: bytes('rn1') } }],
  ])('reports a loop at once, after %i lookups', async (count, entries) => {
    const store = storeOf(entries);
    await fails(run(key('a'), store), 'IDMINT_SYMLINK_LOOP');
    expect(store).toHaveBeenCalledTimes(count);
  });

  test('asks the store in canonical form, and never about 00', async () => {
    const store = storeOf({ [key('A')]: { link: '00' } });
    await fails(run('km://Example.COM/key/A', store), 'IDMINT_NULL_SO_GUID');
    expect(store.mock.calls).toEqual([[key('A'), []]]);
  });

  test.each(['rn', '', null, 7])('reports a symlink that holds %j', async (link) => {
    await expect(run('rn1', () => ({ link }))).rejects.toMatchObject({
      code: 'IDMINT_INVALID_SYMLINK',
      cause: expect.any(TypeError),
    });
  });

  test('follows a family space by itself, unless the store knows better', async () => {
    const mapped = 'km://example.com/-rn/1';
    const store = storeOf({ rn1: { object: 'ours' } });
    expect(await run(mapped, store)).toMatchObject({ object: 'ours', via: [mapped] });
    expect(store).toHaveBeenLastCalledWith(bytes('rn1'), [mapped]);

    const both = storeOf({ rn1: { object: 'ours' }, [mapped]: { object: 'theirs' } });
    expect((await run(mapped, both)).object).toBe('theirs');
  });

  test('with ownDomains, maps only those onto the keys of the store', async () => {
    const listed = 'km://partner.example/-rn/7';
    const store = storeOf({
      rn23209: { object: 'ours' },
      [listed]: { link: 'rn23209' },
      [key('borrowed')]: { link: 'km://partner.example/-rn/23209' },
    });
    const find = (id, ownDomains = ['My-Co.com', '-']) => run(id, store, { ownDomains });

    for (const id of ['km://my%2Dco.COM/-rn/23209', 'km://-/-rn/23209', 'rn23209', listed]) {
      expect((await find(id)).object).toBe('ours');
    }
    const theirs = { found: false, id: 'km://partner.example/-rn/23209' };
    expect(await find(theirs.id)).toEqual({ ...theirs, via: [] });
    expect(await find(key('borrowed'))).toEqual({ ...theirs, via: [key('borrowed')] });
    expect((await find('km://eu.my%2Dco.com/-rn/23209')).found).toBe(false);
    expect((await find('km://-/-rn/23209', [])).found).toBe(false);
  });

  test.each([
    ['example.com', 'IDMINT_INVALID_ARGUMENT'],
    [[7], 'IDMINT_INVALID_ARGUMENT'],
    [['example..com'], 'IDMINT_INVALID_SO_GUID'],
  ])('refuses %j as ownDomains', (ownDomains, code) =>
    fails(run(key(0), countdown, { ownDomains }), code),
  );

  test('keeps the space r to symlinks within the domain', async () => {
    const record = 'km://example.com/r/1';
    const from = (entry) => run(record, storeOf({ [record]: entry, [key(0)]: { object: 1 } }));
    expect((await from({ link: 'km://EXAMPLE.com/key/0' })).found).toBe(true);
    for (const entry of [{ link: 'km://example.org/key/0' }, { link: 'rn1' }, { object: 1 }]) {
      await fails(from(entry), 'IDMINT_INVALID_SYMLINK');
    }
    expect((await run('km://example.com/r/', () => ({ object: 'a listing' }))).found).toBe(true);
  });

  test.each(['rn2', 0, {}, { object: 1, link: 'rn2' }])(
    'does not guess at the answer %j',
    (answer) =>
      fails(
        run('rn1', () => answer),
        'IDMINT_INVALID_ARGUMENT',
      ),
  );

  test("passes on the store's own error", async () => {
    const error = new Error('offline');
    await expect(
      run('rn1', () => {
        throw error;
      }),
    ).rejects.toBe(error);
  });
});

test('resolveSync refuses a promise, and a lookup that is no function', () => {
  expect(errorOf(() => resolveSync('rn1', async () => undefined)).message).toContain('no promise');
  expect(() => resolveSync('rn1', new Map())).toThrow('lookup: expected a function');
});
