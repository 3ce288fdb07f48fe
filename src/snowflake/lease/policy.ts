// Every rule of a lease: how it is taken, renewed, lost and released.
//
// Invariant: a row's mark is beyond every ID of its worker, and beyond every span that a holder may
// still use. A holder makes IDs only below a mark that its own write has confirmed. A new span starts
// at or after the mark that it replaces. So no two holders share a tick, whatever their clocks say.
//
// The mark is also the row's version. A renewal strictly raises it, and only from the last confirmed
// mark or below. So of two copies of one restored process, only the first can renew.
// docs/leases.md lists what breaks the invariant, and for how long.
import type { Position } from '../counter.js';
import { closed } from '../generator.js';
import { checkTime, type Layout, startOf, tickAt } from '../layout.js';
import { type Clock, LEASED_SPAN, RenewalTimer } from '../span.js';
import { chooseWorker } from './choose.js';
import {
  leaseIsOver,
  leaseLost,
  noFreeWorker,
  noLease,
  notRenewed,
  type Report,
} from './failures.js';
import { Limits, settlesWithin } from './limits.js';
import { type HeldRow, MissingTable, type Store, StoreFailure } from './store.js';
import type { LeaseError, LeaseStatus, WorkerRange } from './types.js';

export interface Settings {
  store: Store;
  name: string;
  layout: Layout;
  workerRange: WorkerRange;
  createTable: boolean;
  report: Report;
  clock: Clock;
  /** As `Math.random`. It spreads holders out, and nothing's safety rests on it. */
  random(): number;
}

/** `mark` is the last that a write has confirmed. */
interface Lease extends HeldRow {
  renewedAtMs: number;
  /** The first tick of its span. Every ID of earlier leases of the worker is before `markBefore`. */
  firstTick: number;
  markBefore: number;
  /** Renewals from this mark with no answer. One may have raised it, so a refusal proves no loss. */
  unanswered: number;
  /** When a refusal proved that the row is no longer this lease's. */
  refusedAtMs?: number;
  isLossReported?: boolean;
}

const RETRY_MS = 1000;

/** `ready()` resolves only with this much of a lease left, so that its caller has time to use it. */
const READY_FOR_MS = 1000;

/** A renewal gives a usable lease unless the thread was paused, or the clock jumped, meanwhile. */
const MAX_RENEWALS = 3;

/** A crowd that just fits needs about 10. More are refused only if the list misleads. */
const MAX_TAKES = 32;

export class Holder {
  /** The counter's position. A new lease moves it to the start of its span. */
  readonly next: Position = { tick: 0, sequence: 0 };
  readonly #settings: Settings;
  readonly #limits: Limits;
  readonly #timer: RenewalTimer;
  /** Nobody is given this holder before its first lease. */
  #lease!: Lease;
  /** The first tick in which no ID may be made. */
  #endTick = 0;
  #renewal: Promise<LeaseError | undefined> | undefined;
  #closing: Promise<void> | undefined;
  /** When the latest renewal failed, if it did. */
  #failedAtMs: number | undefined;
  #lastError: LeaseError | undefined;

  private constructor(settings: Settings) {
    this.#settings = settings;
    this.#limits = new Limits(settings.clock);
    this.#timer = new RenewalTimer(LEASED_SPAN, settings.clock, (hasJumped) =>
      hasJumped ? this.#timer.restart() : this.#renew(),
    );
  }

  /** Resolves to a holder with a live lease. */
  static async start(settings: Settings): Promise<Holder> {
    const holder = new Holder(settings);
    try {
      if (settings.createTable) await holder.#createTable();
      await holder.#takeAny();
      holder.#timer.restart();
      await holder.ready();
      return holder;
    } catch (error) {
      holder.#timer.stop();
      throw error instanceof StoreFailure ? noLease(error.message, error.cause) : error;
    }
  }

  get worker(): number {
    return this.#lease.worker;
  }

  get isClosed(): boolean {
    return this.#closing !== undefined;
  }

  /** Returns the worker for an ID of this tick, or throws. */
  workerAt(tick: number): number {
    if (tick < this.#endTick) return this.#lease.worker;
    if (!this.#hasJustFailed()) this.#renew();
    throw leaseIsOver(this.#failedAtMs === undefined ? undefined : this.#lastError);
  }

  status(): LeaseStatus {
    const { worker, mark, renewedAtMs, refusedAtMs = mark } = this.#lease;
    return {
      worker,
      expiresAt: new Date(Math.min(mark, refusedAtMs)),
      renewedAt: new Date(renewedAtMs),
      lastError: this.#lastError,
    };
  }

  async ready(): Promise<void> {
    // IDs go on through an outage, so a lease that is merely due holds up its caller only briefly.
    const isDue = !this.#lasts(LEASED_SPAN.dueWithMs) && !this.#hasJustFailed();
    if (isDue && this.#lasts(READY_FOR_MS) && !this.isClosed) {
      await settlesWithin(1, this.#renew(), this.#settings.clock);
    }

    let failure: LeaseError | undefined;
    for (let renewals = 0; !this.isClosed; renewals++) {
      if (this.#lasts(READY_FOR_MS)) return;
      if (failure) throw failure;
      if (renewals === MAX_RENEWALS) throw noLease('each one was over by the time that it came');
      failure = await this.#renew();
    }
    closed();
  }

  close(): Promise<void> {
    this.#closing ??= this.#release();
    return this.#closing;
  }

  // Renewing.

  /** Runs one renewal at a time. Resolves to its failure, if it has one. */
  #renew(): Promise<LeaseError | undefined> {
    this.#renewal ??= this.#renewAndReport().finally(() => {
      this.#renewal = undefined;
    });
    return this.#renewal;
  }

  async #renewAndReport(): Promise<LeaseError | undefined> {
    const before = this.#lease;
    const failure = await this.#extendOrTake()
      .catch((error) => this.#withNewTable(error))
      .catch((error) => toLeaseError(before, error));
    if (this.isClosed) return undefined;

    const { clock, report } = this.#settings;
    const isNews = this.#failedAtMs === undefined;
    const change = changeOf(before, this.#lease);
    this.#failedAtMs = failure && clock.now();
    this.#lastError = failure ?? change;
    this.#timer.restart(failure && RETRY_MS);
    if (change) report(change, true);
    if (failure) report(failure, isNews);
    return failure;
  }

  async #withNewTable(error: unknown): Promise<undefined> {
    if (!(error instanceof MissingTable && this.#settings.createTable)) throw error;
    await this.#createTable();
    return this.#extendOrTake();
  }

  async #extendOrTake(): Promise<undefined> {
    const lease = this.#lease;
    if (lease.refusedAtMs === undefined && (await this.#extend(lease))) return;
    // A lost table is the likely cause of a refusal, and then the worker is still free. Once the span
    // is over, a holder from before the loss may have the worker, so it is no better than any other.
    const isLive = this.#settings.clock.now() < lease.mark;
    if (isLive && (await this.#take(lease.worker, this.#firstFreeMs()))) return;
    await this.#takeAny();
  }

  #extend(lease: Lease): Promise<boolean> {
    // All of this also runs for an answer that comes after its timeout.
    return this.#limits.run(async () => {
      const confirmed = lease.mark;
      const mark = Math.max(this.#newSpan().mark, confirmed + 1);
      lease.unanswered++;
      const isGranted = await this.#settings.store.renew({ ...lease, mark }, confirmed);
      if (lease.mark !== confirmed) return true; // Another renewal has been confirmed meanwhile.

      const nowMs = this.#settings.clock.now();
      if (isGranted) Object.assign(lease, { mark, renewedAtMs: nowMs, unanswered: 0 });
      else if (--lease.unanswered === 0) lease.refusedAtMs = nowMs;
      this.#updateEndTick();
      return isGranted;
    });
  }

  // Taking and releasing.

  async #takeAny(): Promise<void> {
    const { store, name, workerRange, random } = this.#settings;
    const tried: number[] = [];
    while (tried.length < MAX_TAKES) {
      const rows = await this.#limits.run(() => store.list());
      const free = chooseWorker(rows, workerRange, this.#firstFreeMs(), tried, random);
      if (!free) throw noFreeWorker(workerRange, name);
      if (await this.#take(free.worker, free.mark)) return;
      tried.push(free.worker);
    }
    throw new StoreFailure(
      `${MAX_TAKES} workers that the table showed as free were taken or locked. ` +
        'Every holder must be able to read every row',
    );
  }

  /** Takes the worker, if no ID and no span of its past holders has reached `markBefore`. */
  async #take(worker: number, markBefore: number): Promise<boolean> {
    if (this.isClosed) closed();
    const { store, layout, clock, random } = this.#settings;
    const span = this.#newSpan();
    const row = { worker, mark: span.mark, holder: newHolderName(random) };
    // The clock may have gone back since the worker was found free.
    const maxMark = Math.min(markBefore, startOf(layout, span.firstTick));
    if (!(await this.#limits.run(() => store.take(row, maxMark)))) return false;

    // Also past this thread's IDs of the old worker, which may be a higher one.
    const firstTick = Math.max(span.firstTick, this.#firstUnusedTick());
    Object.assign(this.next, { tick: firstTick, sequence: 0 });
    this.#lease = {
      ...row,
      firstTick,
      markBefore: maxMark,
      renewedAtMs: clock.now(),
      unanswered: 0,
    };
    this.#updateEndTick();
    return true;
  }

  async #release(): Promise<void> {
    await this.#renewal;
    this.#timer.stop();
    const { store, layout, clock } = this.#settings;
    const lease = this.#lease;
    lease.refusedAtMs ??= clock.now();
    // A lease that made no ID leaves no trace of its clock, which may be wrong.
    const unused = this.#firstUnusedTick();
    const mark = unused === lease.firstTick ? lease.markBefore : startOf(layout, unused);
    try {
      await this.#limits.run(() => store.release({ ...lease, mark }, lease.mark));
    } catch (error) {
      const { message, cause } = error as StoreFailure;
      throw noLease(`it will run out, because it could not be given back: ${message}`, cause);
    }
  }

  #createTable(): Promise<void> {
    return this.#limits.run(() => this.#settings.store.createTable());
  }

  // Times.

  /** It starts with the next tick, so that a worker that was released in this one is free. */
  #newSpan(): { firstTick: number; mark: number } {
    const { layout, clock } = this.#settings;
    const nowMs = clock.now();
    const now = tickAt(layout, nowMs);
    checkTime(layout, Math.max(now, this.next.tick), nowMs);
    return {
      firstTick: Math.max(now + 1, this.#firstUnusedTick()),
      mark: startOf(layout, tickAt(layout, nowMs + LEASED_SPAN.lengthMs)),
    };
  }

  #firstFreeMs(): number {
    return startOf(this.#settings.layout, this.#newSpan().firstTick);
  }

  #firstUnusedTick(): number {
    return this.next.sequence === 0 ? this.next.tick : this.next.tick + 1;
  }

  #updateEndTick(): void {
    const { mark, refusedAtMs } = this.#lease;
    this.#endTick = refusedAtMs === undefined ? tickAt(this.#settings.layout, mark) : 0;
  }

  /** Whether there can be an ID in `ms` from now, with no renewal. */
  #lasts(ms: number): boolean {
    const { layout, clock } = this.#settings;
    return Math.max(tickAt(layout, clock.now() + ms), this.next.tick) < this.#endTick;
  }

  #hasJustFailed(): boolean {
    if (this.#failedAtMs === undefined) return false;
    return Math.abs(this.#settings.clock.now() - this.#failedAtMs) < RETRY_MS;
  }
}

function toLeaseError({ worker }: Lease, error: unknown): LeaseError {
  if (error instanceof StoreFailure) return notRenewed(worker, error.message, error.cause);
  return error as LeaseError;
}

/** What the operator must hear of a renewal that began with one lease and ended with another. */
function changeOf(before: Lease, after: Lease): LeaseError | undefined {
  if (before.isLossReported || (after === before && before.refusedAtMs === undefined)) return;
  if (after !== before && after.worker === before.worker) {
    return notRenewed(before.worker, 'its row was changed or gone. It has leased the worker again');
  }
  before.isLossReported = true;
  return leaseLost(before.worker, new Date(before.renewedAtMs));
}

function newHolderName(random: () => number): string {
  const digit = () => Math.floor(random() * 16).toString(16);
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replaceAll('x', digit);
}
