// Generators for a worker that is leased from PostgreSQL. postgres.ts has the argument.
import { checkOptions, wrongType } from '../errors.js';
import type { PostgresClient } from './client.js';
import { Counter, type Position } from './counter.js';
import { bindSource, closed, type SnowflakeGenerator } from './generator.js';
import { checkTime, type Layout, type LayoutOptions, startOf, tickAt, toLayout } from './layout.js';
import { type Lease, noLease, PostgresLedger } from './postgres.js';

/** The options of `leaseGenerator`. */
export interface LeaseOptions extends LayoutOptions {
  /** A pool, or a connection on which you open no transactions. */
  client: PostgresClient;
  /** Keeps separate sets of workers apart. IDs under two names may be equal. */
  name?: string;
}

/** A generator whose worker is leased. `worker` changes if the lease was lost and is taken anew. */
export interface LeasedGenerator extends SnowflakeGenerator {
  /** Resolves when there is a live lease. Rejects as `leaseGenerator` does, and may be called again. */
  ready(): Promise<void>;
  /** Stops the generator and gives the worker back. If that rejects, the lease runs out instead. */
  close(): Promise<void>;
}

const SPAN_MS = 60_000;
const RENEW_EVERY_MS = 15_000;
const RETRY_EVERY_MS = 1000;

/** `ready()` renews a lease that has less left than this, so that its caller has time to use it. */
const READY_FOR_MS = 1000;

/**
 * Returns a promise of a generator for this thread, with a worker that it leases from the table
 * `idmint_leases`. It makes the table if that is missing, and renews the lease until `close()`.
 *
 * @throws `IDMINT_NO_FREE_WORKER` when all are taken; `IDMINT_NO_LEASE` when a query fails, with its
 * error as `cause`; `IDMINT_OUT_OF_RANGE` when the layout cannot hold the present time;
 * `IDMINT_INVALID_ARGUMENT`. Each is a rejection.
 * @example
 * async function start(pool) {
 *   const ids = await leaseGenerator({ client: pool });
 *   return ids.generate();
 * }
 */
export async function leaseGenerator(options: LeaseOptions): Promise<LeasedGenerator> {
  checkOptions(options, ['client', 'name', 'layout']);
  const layout = toLayout(options.layout);
  const { client, name = 'default' } = options;
  if (typeof client?.query !== 'function') {
    throw wrongType('client', 'an object with query(text, values)', client);
  }
  if (typeof name !== 'string' || !/^[^\0\p{Cs}]+$/u.test(name)) {
    throw wrongType('name', 'some well-formed text', name);
  }

  const ledger = new PostgresLedger(client, name, 2 ** layout.workerBits);
  await ledger.makeTable();
  const holder = new Holder(ledger, layout);
  await holder.renew();

  const counter = new Counter(layout, holder.next, (tick) => holder.workerAt(tick));
  return {
    ...bindSource(() => (holder.isClosed ? closed() : counter)),
    get worker() {
      return holder.worker;
    },
    ready: () => holder.ready(),
    close: () => holder.close(),
  };
}

/** Takes a lease, keeps it alive, and takes another when it is lost. */
class Holder {
  /** The counter's position. A new lease moves it to the start of its span. */
  readonly next: Position = { tick: 0, sequence: 0 };
  readonly #ledger: PostgresLedger;
  readonly #layout: Layout;
  #lease: Lease | undefined;
  /** The first tick beyond the lease's span. */
  #end = 0;
  #renewing: Promise<void> | undefined;
  #closing: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  /** Why the latest renewal failed, if it did. */
  #failure: Error | undefined;

  constructor(ledger: PostgresLedger, layout: Layout) {
    this.#ledger = ledger;
    this.#layout = layout;
  }

  get worker(): number {
    return (this.#lease as Lease).worker;
  }

  get isClosed(): boolean {
    return this.#closing !== undefined;
  }

  workerAt(tick: number): number {
    if (tick < this.#end) return this.worker;
    const cause = this.#failure;
    const why = cause ? `could not be renewed (${cause.message})` : 'has yet to be renewed';
    throw noLease(`its time is over, and it ${why}. Await ready()`, cause);
  }

  async ready(): Promise<void> {
    while (!this.isClosed) {
      const soon = tickAt(this.#layout, Date.now() + READY_FOR_MS);
      if (Math.max(soon, this.next.tick) < this.#end) return;
      await this.renew();
    }
    closed();
  }

  close(): Promise<void> {
    this.#closing ??= this.#giveBack();
    return this.#closing;
  }

  async #giveBack(): Promise<void> {
    await Promise.allSettled([this.#renewing]);
    clearTimeout(this.#timer);
    await this.#ledger.giveBack(
      this.#lease as Lease,
      startOf(this.#layout, this.#firstUnusedTick()),
    );
  }

  #firstUnusedTick(): number {
    return this.next.sequence === 0 ? this.next.tick : this.next.tick + 1;
  }

  /** Runs one renewal at a time, and plans the next. */
  renew(): Promise<void> {
    this.#renewing ??= this.#extendOrTake()
      .then(
        () => this.#planRenewal(undefined),
        (failure) => {
          this.#planRenewal(failure);
          throw failure;
        },
      )
      .finally(() => {
        this.#renewing = undefined;
      });
    return this.#renewing;
  }

  #planRenewal(failure: Error | undefined): void {
    this.#failure = failure;
    clearTimeout(this.#timer);
    if (!this.#lease) return; // The first lease has failed, so nobody has this generator.
    const renew = () => this.renew().catch(() => {}); // `#failure` keeps the error for `workerAt`.
    this.#timer = setTimeout(renew, failure ? RETRY_EVERY_MS : RENEW_EVERY_MS);
    this.#timer.unref?.();
  }

  async #extendOrTake(): Promise<void> {
    const layout = this.#layout;
    const nowMs = Date.now();
    const now = tickAt(layout, nowMs);
    checkTime(layout, Math.max(now, this.next.tick), nowMs);
    const end = tickAt(layout, nowMs + SPAN_MS);

    if (this.#lease && (await this.#ledger.extend(this.#lease, startOf(layout, end)))) {
      this.#end = Math.max(this.#end, end);
      return;
    }
    // From the next tick on, so that a worker that was given back in this one is free.
    this.#lease = await this.#ledger.take(startOf(layout, now + 1), startOf(layout, end));
    this.#end = end;
    // Also past this thread's IDs of the old worker, which may be a higher one.
    this.next.tick = Math.max(now + 1, this.#firstUnusedTick());
    this.next.sequence = 0;
  }
}
