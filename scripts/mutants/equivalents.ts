// Reads the lists of mutants that no test can or should kill. A list looks like this:
//
//   # A comment.
//   [src/folder/file.ts]
//   text in the line where the mutant starts :: a < b -> a <= b :: the reason
//
// The middle field is the end of the change as a run prints it, or `*` for any change.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { changeOf, type Outcome } from './outcome.js';
import type { Target } from './targets.js';

const FOLDER = 'test/equivalent-mutants';

export interface Entry {
  file: string;
  text: string;
  change: string;
  /** Where the entry is written. */
  place: string;
}

function readList(list: string): Entry[] {
  const entries: Entry[] = [];
  let file = '';
  for (const [index, line] of readFileSync(list, 'utf8').split('\n').entries()) {
    const place = `${list}:${index + 1}`;
    const [text, change, reason] = line.split(' :: ');
    if (line === '' || line.startsWith('# ')) continue;
    if (/^\[\S+]$/.test(line)) file = line.slice(1, -1);
    else if (file && reason) entries.push({ file, text, change, place });
    else throw new Error(`${place}: expected [FILE] or TEXT :: CHANGE :: REASON`);
  }
  return entries;
}

/** The entries of all lists for the files under `root`, such as `src/`. */
export function readEquivalents(root: string): Entry[] {
  const entries = readdirSync(FOLDER).flatMap((name) => readList(`${FOLDER}/${name}`));
  return entries.filter(({ file }) => file.startsWith(root));
}

function explains({ file, text, change }: Entry, outcome: Outcome): boolean {
  if (outcome.status === 'killed' || outcome.file !== file) return false;
  const line = readFileSync(file, 'utf8').split('\n')[outcome.line - 1];
  return line.includes(text) && (change === '*' || changeOf(outcome).endsWith(change));
}

export function markEquivalents(outcomes: Outcome[], entries: Entry[]): Outcome[] {
  return outcomes.map((outcome) =>
    entries.some((entry) => explains(entry, outcome))
      ? { ...outcome, status: 'equivalent' }
      : outcome,
  );
}

/**
 * Fails the run for each entry whose text is gone, or that explains no survivor though all of its
 * file was run. `completed` are the targets of which every mutant was run.
 */
export function reportStale(entries: Entry[], outcomes: Outcome[], completed: Target[]): void {
  const wholeFiles = completed.filter(({ lines }) => !lines).map(({ file }) => file);
  const stale = entries.filter((entry) =>
    wholeFiles.includes(entry.file)
      ? !outcomes.some((outcome) => explains(entry, outcome))
      : !existsSync(entry.file) || !readFileSync(entry.file, 'utf8').includes(entry.text),
  );
  for (const { place } of stale) console.error(`${place}: this entry explains no survivor`);
  if (stale.length > 0) process.exitCode = 1;
}
