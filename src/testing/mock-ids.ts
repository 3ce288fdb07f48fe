import { cannotShare } from '../engine/failures.js';
import { MOCK } from '../engine/mock.js';
import { checkOptions, wrongType } from '../errors.js';
import { toClock } from '../uuid/make/settings.js';
import { hooksFor } from './hooks.js';
import { MockState } from './state.js';

/** The options of `mockIds`. */
export interface MockOptions {
  /** A string or a safe integer. `1` and `'1'` are the same seed. */
  seed: string | number;
  /**
   * A clock in Unix milliseconds, from 1970 to 2499. `() => Date.now()` follows fake timers. Without
   * a clock, the time is 2026-01-01T00:00:00Z.
   */
  clock?: () => number;
}

/** What `mockIds` returns. */
export interface IdMock {
  /** Makes IDs real again, also if a later `mockIds` has replaced this mock. It works detached. */
  restore(): void;
}

/**
 * Returns a mock, under which every entry point gives the same IDs for the same seed and calls. It
 * replaces any earlier mock. It is for tests only: mocked IDs repeat, and can be guessed.
 * @throws `IDMINT_INVALID_ARGUMENT` for a bad option, and `IDMINT_NOT_SHARED` if `Reflect` is frozen.
 * @example
 * const { v7 } = await import('idmint');
 * const mock = mockIds({ seed: 1 });
 * v7(); // => '019b76da-a800-7000-8000-02f6433df656'
 * mock.restore();
 */
export function mockIds(options: MockOptions): IdMock {
  checkOptions(options, ['seed', 'clock']);
  const { seed } = options;
  if (typeof seed !== 'string' && !Number.isSafeInteger(seed)) {
    throw wrongType('seed', 'a string or a safe integer', seed);
  }
  install(hooksFor(new MockState(String(seed), toClock(options.clock))));
  return { restore: () => install(undefined) };
}

function install(mock: object | undefined): void {
  if (Reflect.defineProperty(Reflect, MOCK, { value: mock, configurable: true })) return;
  throw cannotShare('Reflect is frozen, and the entry points look for the mock there');
}
