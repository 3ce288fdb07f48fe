// Making `-n` identifiers, with progress.

import { toCount } from '../options.js';
import { print, progress } from './print.js';
import { grouped } from './text.js';

/** Calls `make` with sizes of at most `most` that add up to `count`. */
export function inBatches(count: number, most: number, make: (size: number) => void): void {
  for (let done = 0; done < count; done += most) {
    progress(() => `made ${grouped(done)} (${Math.floor((100 * done) / count)}%)`);
    make(Math.min(most, count - done));
  }
}

/** Prints as many results of `make` as the option `-n` asks for. */
export function printMany(count: string | undefined, make: () => string): void {
  inBatches(toCount('-n', count ?? '1'), 1024, (size) => {
    for (let i = 0; i < size; i++) print(make());
  });
}
