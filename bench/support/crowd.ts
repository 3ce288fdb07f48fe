import type { GeneratorOptions, Status } from 'idmint';
import { reply, start } from './processes.js';

export interface Job {
  version: 'v1' | 'v6' | 'v7';
  options: GeneratorOptions;
  ms: number;
  /** Whether to send back every UUID. */
  collect?: boolean;
  /** Whether to count the calls that take 10 µs or more. */
  countSlow?: boolean;
}

export interface Haul {
  status: Status;
  count: number;
  /** In nanoseconds of the machine's monotonic clock. */
  from: bigint;
  to: bigint;

  bytes: Uint8Array;
  /** At most this many calls were slow. */
  slow: number;
}

/** Has several processes call for strings at once. The rate runs from first start to last end. */
export async function drawTogether(
  processes: number,
  job: Job,
): Promise<{ rate: number; hauls: Haul[] }> {
  const children = Array.from({ length: processes }, () => start('draw', [JSON.stringify(job)]));
  const ask = <T>(message: object): Promise<T[]> => {
    for (const child of children) child.send(message);
    return Promise.all(children.map(reply<T>));
  };

  await Promise.all(children.map(reply));
  await ask({ deadline: process.hrtime.bigint() + BigInt(job.ms * 1e6) });
  const hauls = await ask<Haul>({ report: true });

  const from = Math.min(...hauls.map((haul) => Number(haul.from)));
  const to = Math.max(...hauls.map((haul) => Number(haul.to)));
  return { rate: (hauls.reduce((sum, haul) => sum + haul.count, 0) * 1e9) / (to - from), hauls };
}
