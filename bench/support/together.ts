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

/** How many calls a process made, and when, in nanoseconds of the machine's monotonic clock. */
export interface Timed {
  count: number;
  from: bigint;
  to: bigint;
}

export interface Drawn extends Timed {
  status: Status;
  bytes: Uint8Array;
  /** At most this many calls were slow. */
  slow: number;
}

/** Has several processes call for UUID strings at once. */
export function drawTogether(
  processes: number,
  job: Job,
): Promise<{ rate: number; reports: Drawn[] }> {
  return runTogether<Drawn>('draw', JSON.stringify(job), processes, job.ms);
}

/** Runs copies of a child together for `ms`. The rate runs from first start to last end. */
export async function runTogether<Report extends Timed>(
  child: string,
  argument: string,
  processes: number,
  ms: number,
): Promise<{ rate: number; reports: Report[] }> {
  const children = Array.from({ length: processes }, () => start(child, [argument]));
  const ask = <T>(message: object): Promise<T[]> => {
    for (const child of children) child.send(message);
    return Promise.all(children.map(reply<T>));
  };

  await Promise.all(children.map(reply));
  await ask({ deadline: process.hrtime.bigint() + BigInt(ms * 1e6) });
  const reports = await ask<Report>({ report: true });

  const from = Math.min(...reports.map((report) => Number(report.from)));
  const to = Math.max(...reports.map((report) => Number(report.to)));
  return {
    rate: (reports.reduce((sum, report) => sum + report.count, 0) * 1e9) / (to - from),
    reports,
  };
}
