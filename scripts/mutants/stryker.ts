import { writeFileSync } from 'node:fs';
import type { MutantResult, PartialStrykerOptions } from '@stryker-mutator/api/core';
import { Stryker } from '@stryker-mutator/core';
import type { Area } from './areas.js';
import { inCopy } from './copy.js';
import { CHOSEN_KEYS, keyOf } from './key.js';
import type { Candidate } from './list.js';
import type { Outcome } from './outcome.js';

const OPTIONS = {
  testRunner: 'vitest',
  vitest: { configFile: 'scripts/mutants/vitest.config.ts', related: false },
  plugins: ['@stryker-mutator/vitest-runner', './scripts/mutants/chosen-only.ts'],
  checkers: ['chosen-only'],
  checkerNodeArgs: ['--import', 'tsx'],
  testRunnerNodeArgs: ['--import', 'tsx'],
  // Stryker's own sandbox needs the API of TypeScript 5.
  inPlace: true,
  disableTypeChecks: false,
  // A timeout counts as a kill, so a busy machine must not cause one.
  timeoutMS: 20_000,
  dryRunTimeoutMinutes: 20,
  reporters: [process.stdout.isTTY ? 'progress' : 'progress-append-only'],
  logLevel: 'error',
} as PartialStrykerOptions;

function statusOf(result: MutantResult | undefined): Outcome['status'] {
  switch (result?.status) {
    case 'Killed':
    case 'Timeout':
    case 'RuntimeError':
      return 'killed';
    case 'Survived':
      // A mutant that throws while its module loads fails every test file before any test runs.
      return result.static && result.testsCompleted === 0 ? 'killed' : 'survived';
    case 'NoCoverage':
      return 'survived';
    default:
      throw new Error(`Stryker did not run a mutant: ${JSON.stringify(result)}`);
  }
}

/** Stryker's results count lines and columns from 1, and its mutants from 0. */
function keyOfResult(result: MutantResult): string {
  const [start, end] = [result.location.start, result.location.end].map(({ line, column }) => ({
    line: line - 1,
    column: column - 1,
  }));
  return keyOf({ ...result, location: { start, end } });
}

/** Plants each of `mutants` in turn, and runs the tests of `area` that cover it. */
export function runStryker(area: Area, mutants: Candidate[], jobs: number): Promise<Outcome[]> {
  return inCopy(async () => {
    process.env.MUTANTS_AREA = JSON.stringify(area);
    writeFileSync(CHOSEN_KEYS, JSON.stringify(mutants.map(({ key }) => key)));
    const mutate = [...new Set(mutants.map(({ file }) => file))];
    const results = await new Stryker({ ...OPTIONS, mutate, concurrency: jobs }).runMutationTest();
    const byKey = new Map(results.map((result) => [keyOfResult(result), result]));
    return mutants.map(({ key, ...mutant }) => ({ ...mutant, status: statusOf(byKey.get(key)) }));
  });
}
