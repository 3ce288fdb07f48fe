import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const path = (file: string) => fileURLToPath(new URL(file, import.meta.url));

// One suite, run once on each engine. IDMINT_ENGINE=native turns a missing addon into an error.
const suiteOn = (engine: string, exclude: string[]) => ({
  extends: true as const,
  test: {
    name: engine,
    env: { IDMINT_ENGINE: engine },
    include: ['test/**/*.test.ts'],
    exclude: [
      'test/faults/**',
      'test/install/**',
      'test/databases/**',
      'test/ports/**',
      ...exclude,
    ],
  },
});

const slowSuite = (name: string, globalSetup: string[] = []) => ({
  extends: true as const,
  test: {
    name,
    globalSetup,
    include: [`test/${name}/**/*.test.ts`],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});

export default defineConfig({
  resolve: {
    alias: {
      '#engine': path('src/engine/index.ts'),
      '#shared-snowflakes': path('src/snowflake/shared/native.ts'),
      // The addon is found from this module's place in the built package.
      '#addon-file': path('dist/esm/engine/native/loader/file.js'),
    },
  },
  test: {
    globalSetup: ['test/support/windows-temp.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 60_000,
    maxWorkers: '100%',
    projects: [
      suiteOn('native', []),
      suiteOn('pure', ['test/engine/native/**']),
      slowSuite('faults'),
      slowSuite('databases'),
      slowSuite('ports'),
      slowSuite('install', ['test/install/support/pack.ts']),
    ],
  },
});
