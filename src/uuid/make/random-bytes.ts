import * as engine from '#engine';

/** At most 256 new bytes from the same source as v4, for the formats that are no UUIDs. */
export function randomBytes(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  engine.fillRandom(bytes);
  return bytes;
}
