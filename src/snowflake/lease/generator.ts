import { throwClosed } from '../../errors.js';
import { bindSource, type Source } from '../generator.js';
import type { LeasedGenerator } from './types.js';

/** What a leased generator asks of the holder of its worker. */
interface Lease extends Pick<LeasedGenerator, 'worker' | 'ready' | 'status' | 'close'> {
  readonly isClosed: boolean;
}

export function bindLease(holder: Lease, source: Source): LeasedGenerator {
  // Where the runtime lacks the symbol, compilers that rewrite `await using` look for this one.
  const asyncDispose: typeof Symbol.asyncDispose =
    Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose');
  return {
    ...bindSource(() => (holder.isClosed ? throwClosed() : source)),
    get worker() {
      return holder.worker;
    },
    ready: () => holder.ready(),
    status: () => holder.status(),
    close: () => holder.close(),
    [asyncDispose]: () => holder.close(),
  };
}
