// Snowflake workers that follow whichever mock is on, with no file, query or timer.
import { throwClosed } from '../errors.js';
import type { Source } from '../snowflake/generator.js';
import type { Layout } from '../snowflake/layout.js';
import { bindLease } from '../snowflake/lease/generator.js';
import type { LeasedGenerator } from '../snowflake/lease/types.js';
import { LEASED_SPAN } from '../snowflake/span.js';
import { activeState } from './state.js';

export function mockSource(layout: Layout, worker: number): Source {
  const nextBigInt = (): bigint => activeState().snowflake(layout, worker);
  return { nextBigInt, nextText: () => String(nextBigInt()) };
}

/** Until it is closed, the lease has always just been renewed. */
export function mockLease(layout: Layout, worker: number): LeasedGenerator {
  const holder = {
    worker,
    isClosed: false,
    async ready() {
      if (holder.isClosed) throwClosed();
      activeState(); // Throws when no mock is on.
    },
    status() {
      const nowMs = activeState().now();
      const expiresAt = new Date(holder.isClosed ? nowMs : nowMs + LEASED_SPAN.lengthMs);
      return { worker, expiresAt, renewedAt: new Date(nowMs), lastError: undefined };
    },
    async close() {
      holder.isClosed = true;
    },
  };
  return bindLease(holder, mockSource(layout, worker));
}
