// Plants faults in a copy of the working tree, and lists those that the tests do not find.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { mutateC } from './c/index.js';
import { report } from './report.js';
import { fromRoot } from './targets.js';
import { mutateTypeScript } from './typescript.js';

const USAGE = `Usage: npm run test:mutants -- PATH... [OPTION...]

A path is a folder, a file or FILE:FROM-TO, under src/ or native/. The C is run against the unit
tests of test/native/, which do not cover native/binding/ and native/os/.

  --sample N   Run only N of each language's mutants, the same ones each time
  --seed TEXT  Draw another sample, such as one that no test was written against
  --survivors  Run only the mutants that survived last time, unexplained
  --jobs N     Run N mutants of TypeScript at once. The default is the number of cores.`;

function failWithUsage(): never {
  console.error(USAGE);
  process.exit(2);
}

function toCount(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  return /^[1-9]\d*$/.test(text) ? Number(text) : failWithUsage();
}

const { values, positionals } = parseArgs({
  options: {
    sample: { type: 'string' },
    seed: { type: 'string' },
    survivors: { type: 'boolean' },
    jobs: { type: 'string' },
  },
  allowPositionals: true,
});
const sample = toCount(values.sample);
const jobs = toCount(values.jobs) ?? availableParallelism();

const pathsUnder = (root: string) =>
  positionals.filter((path) => fromRoot(path).split('/')[0] === root);
const [inTypeScript, inC] = ['src', 'native'].map(pathsUnder);
if (positionals.length === 0 || inTypeScript.length + inC.length < positionals.length)
  failWithUsage();

// Node parses these certificates at every start, which takes several times as long as the start.
delete process.env.NODE_EXTRA_CA_CERTS;

const options = { ...values, sample, jobs };
const outcomes = [
  ...(inTypeScript.length > 0 ? await mutateTypeScript(inTypeScript, options) : []),
  ...(inC.length > 0 ? mutateC(inC, options) : []),
];
report(outcomes);
if (outcomes.some(({ status }) => status === 'survived')) process.exitCode = 1;
