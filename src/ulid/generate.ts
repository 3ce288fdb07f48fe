import { defaultUlid } from '#engine';
import { toBase32, ULID_DIGITS } from '../engine/base32.js';
import { activeMock } from '../engine/mock.js';
import { read } from '../uuid/read/loose.js';

/**
 * Returns a new ULID. It encodes a v7, so it is unique and ordered wherever `v7()` is. It ignores
 * any argument, so it is safe as a callback: `ulid` takes a time.
 * @throws Only as `v7()` does, such as when there are no random bytes.
 * @example
 * generate(); // such as '01FWHE4YDGFK1SHH6W1G60EECF'
 * generate() < generate(); // => true
 */
export function generate(): string {
  return (activeMock()?.generator ?? defaultUlid()).ulid();
}

/**
 * Returns the ULID of any 128 bits.
 * @throws If `uuid` is neither 16 bytes nor text that `parseLoose` reads.
 * @example
 * fromUuid('017f22e2-79b0-7cc3-98c4-dc0c0c07398f'); // => '01FWHE4YDGFK1SHH6W1G60EECF'
 */
export function fromUuid(uuid: string | Uint8Array): string {
  return toBase32(read('uuid', uuid), 0, ULID_DIGITS);
}
