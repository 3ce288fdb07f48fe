// For `npm start` and the tests.

/** Counts the UUIDs, of 16 bytes each, that repeat an earlier one in any of `parts`. */
export function countDuplicates(parts: Uint8Array[]): number {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let end = 0;
  for (const part of parts) {
    bytes.set(part, end);
    end += part.length;
  }

  // A table of word offsets with linear probing, since a Set holds only 16 million entries.
  const words = new Int32Array(bytes.buffer);
  const bits = 1 + Math.ceil(Math.log2(words.length / 4 + 1));
  const table = new Int32Array(2 ** bits).fill(-1);
  const same = (a: number, b: number): boolean =>
    words[a] === words[b] &&
    words[a + 1] === words[b + 1] &&
    words[a + 2] === words[b + 2] &&
    words[a + 3] === words[b + 3];

  let duplicates = 0;
  for (let at = 0; at < words.length; at += 4) {
    let hash = 0;
    for (let i = 0; i < 4; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[at + i], 0x9e3779b1);
    let bucket = hash >>> (32 - bits);
    while (table[bucket] >= 0 && !same(table[bucket], at)) bucket = (bucket + 1) % table.length;
    if (table[bucket] >= 0) duplicates++;
    else table[bucket] = at;
  }
  return duplicates;
}
