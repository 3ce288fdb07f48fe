// A generator of time-based UUIDs that follows whichever mock is on.
import { TYPEID_DIGITS, toBase32, ULID_DIGITS } from '../engine/base32.js';
import { type Series, V1, V1_ANY_NODE, V6, V7 } from '../engine/series.js';
import { nodeToText, put, toText, WIDTH } from '../engine/text.js';
import type { Format, Generator } from '../engine/types.js';
import { activeState } from './state.js';

/** `node` and `clock` are the generator's own, and take the place of the mock's. */
export function mockGenerator(node?: Uint8Array, clock?: () => number): Generator {
  function next(series: Series): Uint8Array {
    const state = activeState();
    const ms = clock ? clock() : state.now();
    if (series === V7) return state.v7(ms);
    const isV1 = series === V1 || series === V1_ANY_NODE;
    return isV1 ? state.gregorian(1, ms, node ?? state.node) : state.gregorian(6, ms, state.node);
  }

  return {
    v1: () => toText(next(V1)),
    v6: () => toText(next(V6)),
    v7: () => toText(next(V7)),
    ulid: () => toBase32(next(V7), 0, ULID_DIGITS),
    typeid: (prefix) => toBase32(next(V7), 0, TYPEID_DIGITS, prefix),
    next,
    write: (series, ...request) => writeEach(() => next(series), ...request),
    writeV4: (...request) => writeEach(() => activeState().v4(), ...request),
    fillRandom,
    status() {
      const state = activeState();
      return {
        engine: 'pure',
        shared: false,
        order: 'thread',
        node: nodeToText(node ?? state.node),
        nodeSource: node ? 'given' : 'random',
        reason: 'mockIds is on, so IDs repeat from run to run',
      };
    },
    files: () => ({}),
    close() {},
  };
}

export function fillRandom(out: Uint8Array): void {
  out.set(activeState().draw(out.length));
}

function writeEach(
  next: () => Uint8Array,
  out: Uint8Array,
  offset: number,
  count: number,
  format: Format,
): void {
  for (let i = 0; i < count; i++) put(next(), 0, out, offset + i * WIDTH[format], format);
}
