// Every rule of a lease: how it is taken, renewed, lost and released.
//
// Invariant: a row's mark is beyond every ID of its worker, and beyond every span that a holder may
// still use. A holder makes IDs only below a mark that its own write has confirmed. A new span starts
// at or after the mark that it replaces. So no two holders share a tick, whatever their clocks say.
//
// The mark is also the row's version. A renewal strictly raises it, and only from the last confirmed
// mark or below. So of two copies of one restored process, only the first can renew.
// docs/leases.md lists what breaks the invariant, and for how long.
import { throwClosed } from '../../errors.js';
import type { Position } from '../counter.js';
import { checkTime, type Layout, MAX_LEAD_MS, startOf, tickAt, waitBefore } from '../layout.js';
import { type Clock, LEASED_SPAN, RenewalTimer } from '../span.js';
import { chooseWorker, firstChoice } from './choose.js';
import {
  leaseIsOver,
  leaseLost,
  noFreeWorker,
  noLease,
  notRenewed,
  type Report,
  rowWasGone,
} from './failures.js';
import { Limits, settlesWithin } from './limits.js';
import { type HeldRow, MissingTable, type Row, type Store, StoreFailure } from './store.js';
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

/** `mark` is the latest mark that the database has confirmed. */
interface Lease extends HeldRow {
  /** When the write of `mark` was sent. */
  renewedAtMs: number;
  /** When IDs stop. That is at the mark, unless the lease is lost or the clock has gone back. */
  endMs: number;
  /** Renewals since then that had no answer. If one took effect, the next renewal is refused. */
  unanswered: Row[];
  /** The row is known to be no longer this lease's. */
  isLost?: boolean;
  /** After the latest refusal, the table showed no row for the worker. */
  isRowGone?: boolean;
  isLossReported?: boolean;
}

const RETRY_MS = 1000;

/** `ready()` resolves only with this much of a lease left, so that its caller has time to use it. */
const READY_FOR_MS = 1000;

/** The longest that `ready()` waits for the renewal of a lease that is still live. */
const MAX_WAIT_MS = 5000;

/** An unanswered renewal that is forgotten can only make a refusal pass for a loss, which is safe. */
const MAX_REMEMBERED = 100;

/** In one call of `ready()`. One is enough, unless the thread pauses or the clock jumps meanwhile. */
const MAX_RENEWALS = 3;

/** Holders that race for the last free workers need about 10 tries. More mean that the list is wrong. */
const MAX_TAKES = 32;

export class Holder {
  /** The counter's position. A new lease moves it past the earlier IDs of its worker. */
  readonly next: Position = { tick: 0, sequence: 0 };
  readonly #settings: Settings;
  readonly #limits: Limits;
  readonly #timer: RenewalTimer;
  /** Nobody is given this holder before its first lease. */
  #lease!: Lease;
  /** The tick of the lease's `endMs`, or 0 once the lease is lost. Every ID is checked against it. */
  #endTick = 0;
  /** The renewal that is running, or else the next one. It resolves to its failure, if any. */
  #renewal!: Promise<LeaseError | undefined>;
  #beginRenewal!: () => void;
  #closing: Promise<void> | undefined;
  #closedAtMs = Number.POSITIVE_INFINITY;
  /** When the latest renewal failed, if it did. */
  #failedAtMs: number | undefined;
  /** When `ready()` last resolved, or would have if the event loop had not been blocked. */
  #readyAtMs = 0;
  #lastError: LeaseError | undefined;

  private constructor(settings: Settings) {
    this.#settings = settings;
    this.#limits = new Limits(settings.store, settings.clock);
    this.#timer = new RenewalTimer(LEASED_SPAN, settings.clock, (hasJumped) =>
      hasJumped ? this.#timer.restart() : this.#renew(),
    );
    this.#prepareRenewal();
  }

  /** Resolves to a holder with a live lease. */
  static async start(settings: Settings): Promise<Holder> {
    const holder = new Holder(settings);
    try {
      if (settings.createTable) await holder.#createTable();
      await holder.#takeAny(undefined);
      holder.#timer.restart(holder.#msUntilDue());
      await holder.#untilLive();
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
    const { worker, endMs, renewedAtMs } = this.#lease;
    const stopsAtMs = this.#isClockBehind() ? this.#settings.clock.now() : endMs;
    return {
      worker,
      expiresAt: new Date(Math.min(stopsAtMs, this.#closedAtMs)),
      renewedAt: new Date(renewedAtMs),
      lastError: this.#lastError,
    };
  }

  async ready(): Promise<void> {
    const { clock } = this.#settings;
    const calledAtMs = clock.now();
    // A live lease gives IDs through an outage, so a call waits no longer than the time since the last
    // call. A batch job then waits for the renewal, and a busy server for one turn of the event loop.
    const waitMs = Math.min(Math.abs(calledAtMs - this.#readyAtMs), MAX_WAIT_MS);
    if (this.#isDue() && this.#lasts(READY_FOR_MS)) {
      // A renewal that began before a long batch of work leaves the lease due.
      const renewal = this.#renew().then(() => (this.#isDue() ? this.#renew() : undefined));
      await settlesWithin(waitMs, renewal, clock);
    }
    await this.#untilLive();
    // If a batch job blocked the event loop during this wait, that job's next call must still wait.
    this.#readyAtMs = Math.min(clock.now(), calledAtMs + waitMs);
  }

  close(): Promise<void> {
    this.#closing ??= this.#release();
    return this.#closing;
  }

  // Renewing.

  async #untilLive(): Promise<void> {
    let failure: LeaseError | undefined;
    for (let renewals = 0; !this.isClosed; renewals++) {
      if (this.#lasts(READY_FOR_MS)) return;
      if (failure) throw failure;
      this.#newSpan(); // It throws if the clock is the trouble, which no renewal can help.
      if (renewals === MAX_RENEWALS) throw noLease('each one was over by the time that it came');
      failure = await this.#renew();
    }
    throwClosed();
  }

  /** Starts a renewal, or joins the one that is running. */
  #renew(): Promise<LeaseError | undefined> {
    this.#beginRenewal();
    return this.#renewal;
  }

  /**
   * Each renewal is set up by the one before. So it never runs in the async context of the call that
   * begins it, where a library may keep the user's transaction.
   */
  #prepareRenewal(): void {
    this.#renewal = new Promise<void>((resolve) => {
      this.#beginRenewal = resolve;
    })
      .then(() => (this.isClosed ? undefined : this.#renewAndReport()))
      .finally(() => this.#prepareRenewal());
  }

  async #renewAndReport(): Promise<LeaseError | undefined> {
    const before = this.#lease;
    const failure = await this.#extendOrTake()
      .catch((error) => this.#withNewTable(error))
      .catch((error) => (this.isClosed ? undefined : toLeaseError(before, error)));

    const { clock, report } = this.#settings;
    const isNews = this.#failedAtMs === undefined;
    const loss = unreportedLoss(before, this.#lease);
    this.#failedAtMs = failure && clock.now();
    this.#lastError = failure ?? loss;
    this.#timer.restart(failure ? RETRY_MS : this.#msUntilDue());
    if (loss) report(loss, true);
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
    if (lease.isLost || !(await this.#limits.run(() => this.#extend(lease)))) {
      await this.#takeAny(lease);
    }
  }

  /** Resolves to whether the lease is renewed. An answer that comes after the timeout still counts. */
  async #extend(lease: Lease): Promise<boolean> {
    const confirmed = lease.mark;
    const span = this.#newSpan();
    const mark = Math.max(span.mark, confirmed + 1);
    // After a clock that was far ahead, a holder that is cut off must not go on for hours.
    const endMs = Math.min(mark, span.mark + MAX_LEAD_MS);
    this.#update(lease, { endMs: Math.min(lease.endMs, endMs) });

    const row = { worker: lease.worker, holder: lease.holder, mark };
    lease.unanswered = [...lease.unanswered, row].slice(-MAX_REMEMBERED);
    const isGranted = await this.#settings.store.renew(row, confirmed);
    // A late answer changes nothing once the lease is lost, or another renewal is confirmed.
    if (lease.isLost || lease.mark !== confirmed) return !lease.isLost;
    lease.unanswered = lease.unanswered.filter((other) => other !== row);

    if (isGranted) this.#update(lease, { mark, endMs, renewedAtMs: span.nowMs, unanswered: [] });
    else if (lease.unanswered.length === 0) this.#lose(lease);
    return isGranted;
  }

  #update(lease: Lease, changes: Partial<Lease>): void {
    Object.assign(lease, changes);
    const { isLost, endMs } = this.#lease;
    this.#endTick = isLost ? 0 : tickAt(this.#settings.layout, endMs);
  }

  #lose(lease: Lease): void {
    this.#update(lease, { isLost: true, endMs: Math.min(lease.endMs, this.#settings.clock.now()) });
  }

  // Taking and releasing.

  /** `refused` is the lease that could not be renewed, unless this is the first. */
  async #takeAny(refused: Lease | undefined): Promise<void> {
    const { store, name, layout, workerRange, clock, random } = this.#settings;
    const refusedMark = refused?.mark;
    const tried: Row[] = [];
    while (tried.length < MAX_TAKES) {
      const rows = await this.#limits.run(() => store.list());
      if (refused?.mark !== refusedMark) return; // A late answer has renewed it after all.
      if (refused) this.#explainRefusal(refused, rows);
      if (this.isClosed) return;

      const first = firstChoice(refused, rows, clock.now());
      const startMs = startOf(layout, this.#newSpan().firstTick);
      const free = chooseWorker(rows, { ...workerRange, startMs, first, tried }, random);
      if (!free) throw noFreeWorker(workerRange, name);
      if (await this.#take(free)) return;
      tried.push(free);
    }
    throw new StoreFailure(
      `${MAX_TAKES} workers that the table showed as free were taken or locked. ` +
        'Every holder must be able to read every row',
    );
  }

  /** The lease is lost if its row has neither the confirmed mark nor that of an unanswered renewal. */
  #explainRefusal(lease: Lease, rows: Row[]): void {
    const row = rows.find(({ worker }) => worker === lease.worker);
    lease.isRowGone = !row;
    const isOwnMark = [lease, ...lease.unanswered].some(({ mark }) => mark === row?.mark);
    if (row && !isOwnMark) this.#lose(lease);
  }

  /** Takes a worker, unless its mark has risen since the list. The new span starts at that mark. */
  async #take(free: Row): Promise<boolean> {
    const { store, layout, random } = this.#settings;
    const { nowMs, mark } = this.#newSpan();
    if (mark <= free.mark) return false; // The clock has just gone back.
    const row = { worker: free.worker, mark, holder: newHolderName(random) };
    if (!(await this.#limits.run(() => store.take(row, free.mark)))) return false;

    // To keep order, also start after this thread's last ID, whose worker may have been higher.
    const tick = Math.max(tickAt(layout, free.mark - 1) + 1, this.#firstUnusedTick());
    Object.assign(this.next, { tick, sequence: 0 });
    this.#lease = { ...row, renewedAtMs: nowMs, endMs: mark, unanswered: [] };
    this.#update(this.#lease, {});
    return true;
  }

  async #release(): Promise<void> {
    const { store, layout, report, clock } = this.#settings;
    this.#closedAtMs = clock.now();
    await this.#renew(); // Once closed, this only waits for a renewal that is running.
    this.#timer.stop();
    const lease = this.#lease;
    // The mark goes back to just after the last ID, so a wrong clock that made no ID blocks no worker.
    const row = { ...lease, mark: startOf(layout, this.#firstUnusedTick()) };
    const isReleased = await this.#limits
      .run(() => store.release(row, lease.mark))
      .catch(({ message, cause }) => {
        throw noLease(`it will run out, because it could not be given back: ${message}`, cause);
      });
    if (isReleased) return;
    this.#lose(lease);
    const loss = unreportedLoss(lease, lease);
    if (loss) report(loss, true);
  }

  #createTable(): Promise<void> {
    return this.#limits.run(() => this.#settings.store.createTable());
  }

  // Times.

  /** A span starts in the next tick, so a worker that was released in this tick is free for it. */
  #newSpan(): { nowMs: number; firstTick: number; mark: number } {
    const { layout, clock } = this.#settings;
    const nowMs = clock.now();
    const now = tickAt(layout, nowMs);
    checkTime(layout, Math.max(now, this.next.tick), nowMs);
    const mark = startOf(layout, tickAt(layout, nowMs + LEASED_SPAN.lengthMs));
    return { nowMs, firstTick: now + 1, mark };
  }

  #firstUnusedTick(): number {
    return this.next.sequence === 0 ? this.next.tick : this.next.tick + 1;
  }

  /** Whether there can be IDs from now until `ms` from now, with no renewal. */
  #lasts(ms: number): boolean {
    const { layout, clock } = this.#settings;
    const lastTick = Math.max(tickAt(layout, clock.now() + ms), this.next.tick);
    return lastTick < this.#endTick && !this.#isClockBehind();
  }

  /** A lease that lasts too long was renewed under a clock that has gone back since. */
  #isDue(): boolean {
    if (this.#hasJustFailed()) return false;
    return !this.#lasts(LEASED_SPAN.dueWithMs) || this.#lasts(LEASED_SPAN.lengthMs + MAX_LEAD_MS);
  }

  /** Counts from when the last renewal was sent, since its answer may have been slow. */
  #msUntilDue(): number {
    const ms = this.#lease.renewedAtMs + LEASED_SPAN.timerMs - this.#settings.clock.now();
    return Math.min(Math.max(ms, RETRY_MS), LEASED_SPAN.timerMs);
  }

  #isClockBehind(): boolean {
    return waitBefore(this.#settings.layout, this.next.tick, this.#settings.clock.now()) > 0;
  }

  /** Whether a renewal failed within `RETRY_MS` of now, on either side: the clock may have gone back. */
  #hasJustFailed(): boolean {
    const failedAtMs = this.#failedAtMs ?? Number.NEGATIVE_INFINITY;
    return Math.abs(this.#settings.clock.now() - failedAtMs) < RETRY_MS;
  }
}

function toLeaseError({ worker }: Lease, error: unknown): LeaseError {
  if (error instanceof StoreFailure) return notRenewed(worker, error.message, error.cause);
  return error as LeaseError;
}

/** The error for the lease `before`, if it is lost or `after` has replaced it. Each is returned once. */
function unreportedLoss(before: Lease, after: Lease): LeaseError | undefined {
  if (before.isLossReported || (after === before && !before.isLost)) return;
  before.isLossReported = true;
  const isKept = before.isRowGone && after !== before && after.worker === before.worker;
  return (isKept ? rowWasGone : leaseLost)(before.worker, new Date(before.renewedAtMs));
}

function newHolderName(random: () => number): string {
  const digit = () => Math.floor(random() * 16).toString(16);
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replaceAll('x', digit);
}
