import { createHash } from 'node:crypto';

/** `count` of `items`, chosen by their hashes, so that every run chooses the same ones. */
export function sampleOf<Item>(items: Item[], count: number): Item[] {
  const hashOf = (item: Item) => createHash('sha256').update(JSON.stringify(item)).digest('hex');
  return items
    .map((item) => ({ item, hash: hashOf(item) }))
    .sort((a, b) => (a.hash < b.hash ? -1 : 1))
    .slice(0, count)
    .map(({ item }) => item);
}
