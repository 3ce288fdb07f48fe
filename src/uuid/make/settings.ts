// Checks the options of a generator, and fills the gaps from the environment.
import { defaultNode, toNode, toStateDir } from '../../engine/settings.js';
import type { Settings } from '../../engine/types.js';
import { checkOptions, outOfRange, wrongType } from '../../errors.js';

/** The options of `createGenerator`. */
export interface GeneratorOptions {
  /**
   * The node of v1: `'auto'`, `'hardware'`, `'random'`, or an address as `aa:bb:cc:dd:ee:ff` or
   * 6 bytes. The default is `IDMINT_NODE`, else `'auto'`.
   */
  node?: 'auto' | 'hardware' | 'random' | (string & {}) | Uint8Array;
  /** `'thread'` orders v6 and v7 only within this thread, which spares the shared counter. */
  order?: 'machine' | 'thread';
  /** `true` makes it an error when state cannot be shared. `false` touches no file. */
  shared?: boolean;
  /** The folder for both state files. The default is `IDMINT_STATE_DIR`, else the user's own. */
  stateDir?: string;
  /** A clock in Unix milliseconds, for tests. The generator's state is then private. */
  clock?: () => number;
}

/** The start of the year 2500. The native counters have room for 54 years more. */
const LAST_MS = 16_725_225_600_000;

export function toSettings(options: GeneratorOptions = {}): Settings {
  checkOptions(options, ['node', 'order', 'shared', 'stateDir', 'clock']);

  const { node, order = 'machine', shared } = options;
  if (order !== 'machine' && order !== 'thread') {
    throw wrongType('order', '"machine" or "thread"', order);
  }
  if (shared !== undefined && typeof shared !== 'boolean') {
    throw wrongType('shared', 'true or false', shared);
  }
  const stateDir = toStateDir(options.stateDir);
  const clock = toClock(options.clock);
  if (clock && shared) throw wrongType('shared', 'false or nothing when a clock is given', shared);

  return {
    node: node === undefined ? defaultNode() : toNode('node', node),
    order,
    shared,
    stateDir,
    clock,
  };
}

/** A caller's clock, with a check of each reading. */
export function toClock(clock: unknown): Settings['clock'] {
  if (clock === undefined) return undefined;
  if (typeof clock === 'function') return () => toReading(clock());
  throw wrongType('clock', 'a function that returns Unix milliseconds', clock);
}

function toReading(ms: unknown): number {
  if (typeof ms !== 'number') throw wrongType('clock()', 'Unix milliseconds', ms);
  if (!(ms >= 0 && ms < LAST_MS)) throw outOfRange('clock()', 'a time from 1970 to 2499', ms);
  return Math.floor(ms);
}
