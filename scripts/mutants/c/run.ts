// Runs the mutants of one file. Those that do not compile get no outcome.
import { readFileSync } from 'node:fs';
import type { Outcome } from '../outcome.js';
import { type Mutant, withAllMutants, withMutant } from './mutants.js';
import type { Sandbox } from './sandbox.js';

function outcomeOf({ file, line, original, mutated }: Mutant, passes: boolean): Outcome {
  return { file, line, original, mutated, status: passes ? 'survived' : 'killed' };
}

/** For mutants inside functions, which share one build. */
function runTogether(sandbox: Sandbox, file: string, mutants: Mutant[]): Outcome[] {
  if (mutants.length === 0) return [];
  const errors = sandbox.build(file, withAllMutants(readFileSync(file, 'utf8'), mutants));
  if (errors) {
    const valid = mutants.filter((_, index) => !errors.includes(`mutant-${index}:`));
    if (valid.length === mutants.length) throw new Error(`Cannot mutate ${file}: ${errors}`);
    return runTogether(sandbox, file, valid);
  }
  if (!sandbox.passes(file)) throw new Error(`The tests fail with no mutant of ${file} active`);
  return mutants.map((mutant, index) => outcomeOf(mutant, sandbox.passes(file, index)));
}

/** For a mutant of a constant, a table or a macro. */
function runAlone(sandbox: Sandbox, file: string, mutant: Mutant): Outcome[] {
  const errors = sandbox.build(file, withMutant(readFileSync(file, 'utf8'), mutant));
  return errors ? [] : [outcomeOf(mutant, sandbox.passes(file))];
}

export function runMutants(sandbox: Sandbox, file: string, mutants: Mutant[]): Outcome[] {
  const inFunctions = mutants.filter(({ body }) => body);
  const others = mutants.filter(({ body }) => !body);
  return [
    ...runTogether(sandbox, file, inFunctions),
    ...others.flatMap((mutant) => runAlone(sandbox, file, mutant)),
  ];
}
