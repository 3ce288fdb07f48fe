// A process with the real policy and the real counter, on a clock and a network of its own.
import { Counter } from '../../../../src/snowflake/counter.js';
import { split, tickAt } from '../../../../src/snowflake/layout.js';
import { Holder } from '../../../../src/snowflake/lease/policy.js';
import { StoreFailure } from '../../../../src/snowflake/lease/store.js';

/** Long ticks, so that two holders of a worker soon meet in one. */
export const LAYOUT = {
  epoch: 0,
  tickMs: 1000,
  timeBits: 40,
  workerBits: 5,
  sequenceBits: 12,
  workerLast: false,
};

const OPERATIONS = ['list', 'take', 'renew', 'release', 'createTable'];
const EXPECTED_ERROR = /^IDMINT_(NO_LEASE|NO_FREE_WORKER|CLOCK_BEHIND|CLOSED)$/;

export class Machine {
  /** How far its clock is ahead of the true time. */
  skewMs = 0;
  pausedUntil = 0;
  cutOffUntil = 0;
  isKilled = false;
  holder = undefined;
  /** The row that its latest confirmed write made. */
  confirmed = undefined;
  /** The fields of its IDs, and what it has reported. */
  ids = [];
  errors = [];
  refusedDraws = 0;
  /** When it sent each operation that has no answer, and how many of the last 60 s there have been. */
  unanswered = new Set();
  mostUnanswered = 0;

  constructor(world, store, faults) {
    Object.assign(this, { world, store, faults });
  }

  now() {
    return this.world.ms + this.skewMs;
  }

  get isRunning() {
    return this.holder && !this.isKilled && this.world.ms >= this.pausedUntil;
  }

  /** Calls `happen` after `ms`, or when the pause of that time is over. */
  after(ms, happen) {
    this.world.after(ms, () => {
      if (this.world.ms < this.pausedUntil) this.after(this.pausedUntil - this.world.ms, happen);
      else if (!this.isKilled) happen();
    });
  }

  async start() {
    const { world } = this;
    const store = OPERATIONS.map((name) => [name, (...request) => this.send(name, request)]);
    const setTimer = (callback, ms) => {
      let isCancelled = false;
      this.after(ms, () => isCancelled || callback());
      return () => {
        isCancelled = true;
      };
    };
    this.holder = await Holder.start({
      store: Object.fromEntries(store),
      name: 'default',
      layout: LAYOUT,
      workerRange: { min: 0, max: this.faults.workers - 1 },
      createTable: true,
      report: (error) => this.errors.push(error),
      clock: { now: () => this.now(), setTimer },
      random: () => this.dictatedRandom?.() ?? world.random(),
    });
    this.counter = new Counter(LAYOUT, this.holder.next, (tick) => this.holder.workerAt(tick));
  }

  /**
   * Starts as a snapshot of `original` from just after its latest confirmed write. A holder cannot be
   * cloned, so this one is led to take the same row, at the same time, and no query leaves it.
   */
  async startAsCopyOf(original) {
    const { worker, mark, holder } = original.confirmed;
    const digits = [...holder.replace(/^(.{14}).(.{4})./, '$1$2').replaceAll('-', '')];
    this.dictatedRandom = () => Number.parseInt(digits.shift(), 16) / 16;
    this.dictatedAnswers = { createTable: undefined, list: [{ worker, mark: 0 }], take: true };
    this.skewMs = mark - 60_000 - this.world.ms;
    await this.start();
    Object.assign(this, { skewMs: original.skewMs, dictatedRandom: null, dictatedAnswers: null });
    Object.assign(this.holder.next, original.holder.next);
  }

  async send(name, request) {
    const answer = this.dictatedAnswers?.[name];
    const result = this.dictatedAnswers ? answer : await this.overNetwork(name, request);
    if (result === true) this.confirmed = request[0];
    return result;
  }

  overNetwork(name, request) {
    const { world, faults } = this;
    const delay = () => 1 + world.upTo(world.chance(faults.late) ? 40_000 : 20);
    const sent = { ms: world.ms };
    const recent = [...this.unanswered.add(sent)].filter(({ ms }) => world.ms - ms < 60_000);
    this.mostUnanswered = Math.max(this.mostUnanswered, recent.length);

    return new Promise((resolve, reject) => {
      // A message that is lost either breaks the connection, or is never heard of again.
      const isLost = () => world.ms < this.cutOffUntil || world.chance(faults.lost);
      const lose = () =>
        world.chance(0.7) && this.after(1, () => reject(new StoreFailure('reset')));
      if (isLost()) return lose();
      world.after(delay(), () => {
        const result = this.store[name](...request);
        result.catch(() => {});
        if (isLost()) lose();
        else this.after(delay(), () => resolve(result));
      });
    }).finally(() => this.unanswered.delete(sent));
  }

  draw() {
    const { next } = this.holder;
    // The counter would wait for the clock, which stands still within an event.
    if (next.sequence === 0 && next.tick > tickAt(LAYOUT, this.now())) return;
    const { now } = Date;
    Date.now = () => this.now();
    try {
      this.ids.push(split(LAYOUT, this.counter.nextBigInt()));
    } catch (error) {
      expected(error);
      this.refusedDraws++;
    } finally {
      Date.now = now;
    }
  }
}

export function expected(error) {
  if (!EXPECTED_ERROR.test(error.code)) throw error;
}
