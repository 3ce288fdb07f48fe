import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { OFFLINE } from './test/support/offline.js';

const path = (file: string) => fileURLToPath(new URL(file, import.meta.url));

const SLOW_SUITES = ['test/{faults,install,databases,ports,release}/**'];

/** These files need the addon, or test code that is the same on both engines, so they run once. */
const NOT_ON_PURE = [
  'test/{doc-comments,troubleshooting}.test.ts',
  'test/{native,support}/**',
  'test/**/refusals.test.ts',
  'test/cli/reader/**',
  'test/cli/{account,check,convert,copy-addon,exports,habits,inspect,properties}.test.ts',
  'test/cli/{advice,fast-paths,find,hints,leftovers,rewrite-properties}.test.ts',
  'test/cli/{built,macos-pipes,remap,rewrite,ula-clashes}.test.ts',
  'test/engine/{broken-randomness,closed-global,host,on-demand,settings,utf8}.test.ts',
  'test/engine/native/**',
  'test/engine/pure/{clock,defaults,generator,hashes,line,order,pool,segment,source}.test.ts',
  'test/guarantees/{private-state,promises,store}.test.ts',
  'test/oid/{encodings,parse}.test.ts',
  'test/snowflake/{counter,options,parse,shared}.test.ts',
  'test/snowflake/lease/**',
  'test/so-guid/{info,naa,parse,properties,resolve}.test.ts',
  'test/testing/tick-counter.test.ts',
  'test/typeid/types.test.ts',
  'test/ula/{lenient,parse,plan}.test.ts',
  'test/uuid/encode/{base58,base62,convert,sql-server}.test.ts',
  'test/uuid/make/{backfill-steps,engine-calls}.test.ts',
];

// One suite, run once on each engine. IDMINT_ENGINE=native turns a missing addon into an error.
const suiteOn = (engine: string, exclude: string[]) => ({
  extends: true as const,
  test: {
    name: engine,
    env: { ...OFFLINE, IDMINT_ENGINE: engine },
    include: ['test/**/*.test.ts'],
    exclude: [...SLOW_SUITES, ...exclude],
  },
});

const slowSuite = (name: string, settings = {}) => ({
  extends: true as const,
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    ...settings,
  },
});

export default defineConfig({
  resolve: {
    alias: {
      '#engine': path('src/engine/index.ts'),
      // The addon is found from this module's place in the built package.
      '#addon-file': path('dist/esm/engine/native/loader/file-esm.js'),
    },
  },
  test: {
    globalSetup: ['test/support/windows-temp.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 60_000,
    maxWorkers: '100%',
    projects: [
      suiteOn('native', []),
      suiteOn('pure', NOT_ON_PURE),
      slowSuite('faults', { env: OFFLINE }),
      slowSuite('databases', { env: OFFLINE }),
      slowSuite('ports'),
      slowSuite('release'),
      slowSuite('install', { globalSetup: ['test/install/support/pack.ts'] }),
    ],
  },
});
