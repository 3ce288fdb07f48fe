import { createHash } from 'node:crypto';

/** `count` of `items`, chosen by their hashes, so that a seed always chooses the same ones. */
export function sampleOf<Item>(items: Item[], count: number, seed = ''): Item[] {
  const hashOf = (item: Item) =>
    createHash('sha256')
      .update(seed + JSON.stringify(item))
      .digest('hex');
  return items
    .map((item) => ({ item, hash: hashOf(item) }))
    .sort((a, b) => (a.hash < b.hash ? -1 : 1))
    .slice(0, count)
    .map(({ item }) => item);
}
