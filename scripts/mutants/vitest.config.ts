// How Stryker runs the tests of one area, which stryker.ts puts into the environment.
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type Reporter, type TestSpecification } from 'vitest/node';
import base from '../../vitest.config.js';
import type { Area } from './areas.js';

const { engine, tests }: Area = JSON.parse(process.env.MUTANTS_AREA as string);

/** The test file that killed the last mutant runs first, since it will likely kill the next. */
let lastKiller: string | undefined;

const noteKiller: Reporter = {
  onTestCaseResult(test) {
    if (test.result().state === 'failed') lastKiller = test.module.moduleId;
  },
};

const rankOf = ({ moduleId }: TestSpecification) =>
  moduleId === lastKiller ? -1 : tests.findIndex((path) => moduleId.includes(`/${path}`));

class InGivenOrder extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return files.toSorted((a, b) => rankOf(a) - rankOf(b) || a.moduleId.localeCompare(b.moduleId));
  }
}

export default defineConfig({
  resolve: base.resolve,
  test: {
    setupFiles: base.test?.setupFiles,
    testTimeout: base.test?.testTimeout,
    env: { IDMINT_ENGINE: engine },
    include: tests.map((path) => (path.endsWith('/') ? `${path}**/*.test.ts` : path)),
    sequence: { sequencer: InGivenOrder },
    reporters: [noteKiller],
    cache: false,
  },
});
