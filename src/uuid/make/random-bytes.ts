import * as engine from '#engine';
import { activeMock } from '../../engine/mock.js';

/** At most 256 new bytes from the same source as v4, for the formats that are no UUIDs. */
export function randomBytes(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  (activeMock()?.fillRandom ?? engine.fillRandom)(bytes);
  return bytes;
}
