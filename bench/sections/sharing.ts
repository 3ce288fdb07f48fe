import { ALONE } from '../support/contention.js';
import { chosen, type Options } from '../support/options.js';
import { contended } from '../support/paired.js';
import { type Target, table, targets } from '../support/report.js';
import { interleaved } from '../support/rounds.js';
import { drawTogether, type Job } from '../support/together.js';

const JOBS: Record<string, Omit<Job, 'ms'>> = {
  'v1, hardware node': { version: 'v1', options: { node: 'hardware' } },
  'v1, random nodes': { version: 'v1', options: { node: 'random' } },
  v7: { version: 'v7', options: {} },
  "v7, order: 'thread'": { version: 'v7', options: { order: 'thread' } },
};
const PROCESS_COUNTS = [1, 2, 8];

/** At most how many calls in 10,000 are slow, when two processes contend for v7. */
async function slowCalls(): Promise<number> {
  const { reports } = await drawTogether(2, { ...JOBS.v7, ms: 1000, countSlow: true });
  return Math.max(...reports.map(({ slow, count }) => (10_000 * slow) / count));
}

export async function sharing({ only, rounds = 3 }: Options): Promise<void> {
  const jobs = chosen(Object.keys(JOBS), only);
  const runs = jobs.flatMap((job) => PROCESS_COUNTS.map((processes) => `${job}|${processes}`));
  const { medians: rates } = await interleaved(runs, rounds, async (run) => {
    const [job, processes] = run.split('|');
    // Processes that take turns on the cores start and stop raggedly, so they run for longer.
    const ms = Number(processes) > 2 ? 2000 : 500;
    return (await drawTogether(Number(processes), { ...JOBS[job], ms })).rate / 1e6;
  });
  const rate = (job: string, processes: number): number => rates[`${job}|${processes}`];

  table(
    ['Million strings a second, all together', '1 process', '2 processes', '8 processes'],
    jobs.map((job) => [job, ...PROCESS_COUNTS.map((processes) => rate(job, processes))]),
  );
  const [hardware, random, v7, threadOrder] = Object.keys(JOBS);
  async function gainOfTwo(job: string, limit: number): Promise<Target> {
    const [together, alone] = [`idmint ${job}`, `idmint ${job}${ALONE}`];
    const measured = jobs.includes(job) ? await contended([together, alone], rounds) : undefined;
    return [
      `${job}: rate of two processes against one`,
      measured?.ratio(alone, together),
      '>=',
      limit,
    ];
  }
  targets([
    ...[1, 8].map(
      (n): Target => [`${hardware}, ${n} at once: million a second`, rate(hardware, n), '>=', 9.9],
    ),
    [`${random}, alone: million a second`, rate(random, 1), '>=', 10],
    await gainOfTwo(threadOrder, 1.8),
    await gainOfTwo(v7, 0.7),
    [
      `${v7}, 2 at once: calls in 10,000 that take 10 µs or more`,
      jobs.includes(v7) ? await slowCalls() : undefined,
      '<=',
      10,
    ],
  ]);
}
