// Mutation testing of the addon's core, against the unit tests in test/native/.
import { readFileSync } from 'node:fs';
import { markEquivalents, readEquivalents, reportStale } from '../equivalents.js';
import { lastSurvivorsAmong, rememberSurvivors } from '../last-run.js';
import type { Outcome } from '../outcome.js';
import { sampleOf } from '../sample.js';
import { type Target, targetsOf } from '../targets.js';
import { compiledLines } from './compiled-lines.js';
import { type Mutant, mutantsOf } from './mutants.js';
import { runMutants } from './run.js';
import { Sandbox } from './sandbox.js';

/** The unit tests run without Node, and with fakes in place of the system. */
const UNTESTED = /^native\/(binding|os)\//;

function mutantsIn({ file, lines }: Target): Mutant[] {
  const source = readFileSync(file, 'utf8');
  const compiled = compiledLines(source);
  return mutantsOf(file, source).filter(
    ({ line }) => compiled.has(line) && (!lines || (line >= lines.from && line <= lines.to)),
  );
}

function runAll(mutants: Mutant[]): Outcome[] {
  const sandbox = new Sandbox();
  try {
    sandbox.prepare();
    return [...new Set(mutants.map(({ file }) => file))].flatMap((file) => {
      const ofFile = mutants.filter((mutant) => mutant.file === file);
      console.log(`Running ${ofFile.length} mutants of ${file}`);
      return runMutants(sandbox, file, ofFile);
    });
  } finally {
    sandbox.remove();
  }
}

export function mutateC(
  paths: string[],
  options: { sample?: number; seed?: string; survivors?: boolean },
): Outcome[] {
  const entries = readEquivalents('native/');
  const named = paths.flatMap(targetsOf);
  const targets = named.filter(({ file }) => !UNTESTED.test(file));
  const untested = 'The C unit tests do not cover native/binding/ and native/os/';
  if (targets.length === 0) throw new Error(untested);
  if (targets.length < named.length) console.log(`${untested}, so those are left out.`);
  const all = targets.flatMap(mutantsIn);
  const wanted = options.survivors ? lastSurvivorsAmong(all) : all;
  const sample = new Set(sampleOf(wanted, options.sample ?? wanted.length, options.seed));
  const chosen = wanted.filter((mutant) => sample.has(mutant));
  const isComplete = chosen.length === all.length;
  if (!isComplete) console.log(`Running only ${chosen.length} of ${all.length} mutants of C.`);

  const outcomes = chosen.length > 0 ? markEquivalents(runAll(chosen), entries) : [];
  rememberSurvivors(outcomes);
  reportStale(entries, outcomes, isComplete ? targets : []);
  return outcomes;
}
