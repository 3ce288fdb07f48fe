// The mutants that Stryker would plant, so that some can be chosen before any test runs.
import { readFileSync } from 'node:fs';
import type { Location, Mutant } from '@stryker-mutator/api/core';
import type { Logger } from '@stryker-mutator/api/logging';
import { Instrumenter } from '@stryker-mutator/instrumenter';
import { keyOf } from './key.js';
import type { Outcome } from './outcome.js';
import type { Target } from './targets.js';

export type Candidate = Omit<Outcome, 'status'> & { key: string };

const SILENT = {
  info() {},
  debug() {},
  warn() {},
  isDebugEnabled: () => false,
} as unknown as Logger;

function textAt(source: string, { start, end }: Location): string {
  const lines = source.split('\n').slice(start.line, end.line + 1);
  lines[lines.length - 1] = lines[lines.length - 1].slice(0, end.column);
  return lines.join('\n').slice(start.column);
}

export async function listMutants({ file, lines }: Target): Promise<Candidate[]> {
  const content = readFileSync(file, 'utf8');
  const { mutants } = await new Instrumenter(SILENT).instrument(
    [{ name: file, content, mutate: true }],
    { plugins: null, excludedMutations: [], ignorers: [] },
  );
  const toCandidate = (mutant: Mutant) => ({
    file,
    line: mutant.location.start.line + 1,
    original: textAt(content, mutant.location),
    mutated: mutant.replacement,
    key: keyOf(mutant),
  });
  return mutants
    .map(toCandidate)
    .filter(({ line }) => !lines || (line >= lines.from && line <= lines.to));
}
