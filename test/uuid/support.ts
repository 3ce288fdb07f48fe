import fc from 'fast-check';
import * as peer from 'uuid';
import * as entry from '../../src/index.js';

// Plain objects, in which a table of tests can look functions up by name.
export const id = { ...entry };
export const uuid = { ...peer };

export const hex = (bytes) => Buffer.from(bytes).toString('hex');
export const fromHex = (text) => new Uint8Array(Buffer.from(text.replaceAll('-', ''), 'hex'));

export const bytesOf = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength });

/** Checks a property on the same inputs in every run. */
export const holds = (...args) => fc.assert(fc.property(...args), { seed: 9562, numRuns: 300 });

/** The first and the last Unix millisecond of v1 and v6, from 2^60 ticks since 1582. */
export const FIRST_MS = Date.UTC(1582, 9, 15);
export const LAST_MS = FIRST_MS + Number(2n ** 60n / 10_000n);
