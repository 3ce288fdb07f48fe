import { areaOf } from './areas.js';
import { markEquivalents, readEquivalents, reportStale } from './equivalents.js';
import { lastSurvivorsAmong, rememberSurvivors } from './last-run.js';
import { listMutants } from './list.js';
import type { Outcome } from './outcome.js';
import { sampleOf } from './sample.js';
import { runStryker } from './stryker.js';
import { targetsOf } from './targets.js';

export interface Options {
  sample?: number;
  seed?: string;
  survivors?: boolean;
  jobs: number;
}

export async function mutateTypeScript(paths: string[], options: Options): Promise<Outcome[]> {
  const entries = readEquivalents('src/');
  const targets = paths.flatMap(targetsOf);
  const all = (await Promise.all(targets.map(listMutants))).flat();
  const wanted = options.survivors ? lastSurvivorsAmong(all) : all;
  const chosen = sampleOf(wanted, options.sample ?? wanted.length, options.seed);
  if (chosen.length < all.length) {
    const which = options.survivors ? 'those that survived last time' : 'a seeded sample';
    console.log(`Running ${chosen.length} of ${all.length} mutants of TypeScript: ${which}.`);
  }

  const outcomes: Outcome[] = [];
  for (const area of new Set(chosen.map(({ file }) => areaOf(file)))) {
    const mutants = chosen.filter(({ file }) => areaOf(file) === area);
    const ofArea = markEquivalents(await runStryker(area, mutants, options.jobs), entries);
    rememberSurvivors(ofArea);
    outcomes.push(...ofArea);
  }

  reportStale(entries, outcomes, chosen.length === all.length ? targets : []);
  return outcomes;
}
