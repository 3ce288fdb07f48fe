// `#shared-snowflakes` under Node: a worker that the machine's processes share. This file finds the
// folders and decides when to renew; native/snowflake/snowflakes.c keeps the IDs apart.
import { join } from 'node:path';
import { cannotShare } from '../../engine/failures.js';
import { chooseAddon } from '../../engine/index.js';
import type { Addon } from '../../engine/native/addon.js';
import { at, type Candidate, findPlaces, type Place } from '../../engine/native/places.js';
import { coded, quote } from '../../errors.js';
import type { Source } from '../generator.js';
import { checkTime, keyOf, type Layout } from '../layout.js';

type File = [folder: string, ownerOnly: boolean, name: string];

/** What native/binding/snowflakes.cc makes. A call that yields nothing needs a renewal. */
interface Core {
  nextText(): string | undefined;
  nextBigInt(): bigint | undefined;
  renew(...files: [...counter: File, ...ledger: File]): {
    outcome: 'done' | 'no counter' | 'no ledger' | 'damaged counter' | 'damaged ledger';
    why: string;
    /** The tick of the next ID. */
    tick: number;
    nowMs: number;
  };
  close(): void;
}

interface SnowflakeAddon extends Addon {
  newSnowflakes(...layoutAndWorker: (number | boolean)[]): Core;
}

/** As in the C, where a renewal lengthens the span once fewer than 5 s are left. */
const SPAN_MS = 9000;
const RENEW_EVERY_MS = 2000;

/** A renewal nearly always works at once. This many in a row mean that none will. */
const MAX_RENEWALS = 100;

export function openShared(layout: Layout, worker: number, stateDir?: string): SharedSource {
  const addon = chooseAddon();
  if (typeof addon === 'string') throw cannotShare(`the pure engine is running: ${addon}`);
  return new SharedSource(addon as SnowflakeAddon, layout, worker, stateDir);
}

/** The first folder that the system has. If that fails, another would separate the processes. */
function firstPlace(candidates: Candidate[]): Place {
  const place = candidates.find((candidate) => typeof candidate !== 'string');
  if (!place) throw cannotShare(candidates.join(' and '));
  return place;
}

class SharedSource implements Source {
  readonly #addon: Addon;
  readonly #core: Core;
  readonly #layout: Layout;
  readonly #name: string;
  readonly #counter: Place;
  readonly #ledger: Place;
  #timer: NodeJS.Timeout | undefined;
  #isInUse = false;

  constructor(addon: SnowflakeAddon, layout: Layout, worker: number, stateDir?: string) {
    const places = findPlaces(stateDir, addon);
    this.#counter = firstPlace(places.segment);
    this.#ledger = firstPlace([places.store]);
    this.#addon = addon;
    this.#layout = layout;
    this.#name = `idmint.snowflake-${keyOf(layout, worker)}`;
    const { epoch, tickMs, timeBits, workerBits, sequenceBits, workerLast } = layout;
    const fields = [epoch, tickMs, timeBits, workerBits, sequenceBits, workerLast];
    this.#core = addon.newSnowflakes(...fields, worker);
    this.#afterRenewal(() => true);
  }

  nextText(): string {
    this.#isInUse = true;
    return this.#core.nextText() ?? this.#afterRenewal(this.#core.nextText);
  }

  nextBigInt(): bigint {
    this.#isInUse = true;
    return this.#core.nextBigInt() ?? this.#afterRenewal(this.#core.nextBigInt);
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#core.close();
  }

  #afterRenewal<Result>(call: () => Result | undefined): Result {
    for (let renewals = 0; renewals < MAX_RENEWALS; renewals++) {
      const result = this.#renew() && call();
      if (result) return result;
    }
    throw cannotShare(at(this.#counter, 'the counter is damaged as soon as it is made'));
  }

  /** Returns false if it found the counter damaged, which the next renewal fixes. */
  #renew(): boolean {
    const [counter, ledger] = [this.#counter, this.#ledger];
    const counterFile: File = [counter.folder, counter.ownerOnly, `${this.#name}.counter`];
    const ledgerFile: File = [ledger.folder, ledger.ownerOnly, `${this.#name}.ledger`];
    const { outcome, why, tick, nowMs } = this.#core.renew(...counterFile, ...ledgerFile);
    if (outcome === 'damaged counter') return false;
    if (outcome === 'no counter') throw cannotShare(at(counter, why));
    if (outcome === 'no ledger') throw cannotShare(`there is no ledger: ${at(ledger, why)}`);
    if (outcome === 'damaged ledger') throw damagedLedger(join(ledger.folder, ledgerFile[2]));
    checkTime(this.#layout, tick, nowMs);

    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#renewAhead(nowMs), RENEW_EVERY_MS);
    this.#timer.unref?.();
    return true;
  }

  /** Spares the callers a wait for the disk. It stops when they do, so that `this` can be freed. */
  #renewAhead(renewedAtMs: number): void {
    // A clock that has jumped ahead may come back, and a mark could not follow it.
    const hasJumped = Number(this.#addon.now() / 1_000_000n) > renewedAtMs + SPAN_MS;
    if (!this.#isInUse || hasJumped) return;
    this.#isInUse = false;
    try {
      this.#renew();
    } catch {
      // The span still holds. The call that reaches its end tries again, and has someone to tell.
    }
  }
}

function damagedLedger(path: string): Error {
  const message =
    `The ledger ${quote(path, 512)} is damaged, so nothing tells which IDs were made. Stop every ` +
    'process that has this worker, make sure that the clock is right, wait 10 s, and delete the file';
  return coded('IDMINT_DAMAGED_LEDGER', new Error(message));
}
