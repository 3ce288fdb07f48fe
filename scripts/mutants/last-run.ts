// Remembers the unexplained survivors of each file's last run, for `--survivors`.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { changeOf, type Outcome } from './outcome.js';

const FILE = 'node_modules/.cache/idmint-survivors.json';

function read(): Outcome[] {
  return existsSync(FILE) ? JSON.parse(readFileSync(FILE, 'utf8')) : [];
}

export function rememberSurvivors(outcomes: Outcome[]): void {
  const others = read().filter((old) => !outcomes.some(({ file }) => file === old.file));
  const survivors = outcomes.filter(({ status }) => status === 'survived');
  mkdirSync(dirname(FILE), { recursive: true });
  writeFileSync(FILE, JSON.stringify([...others, ...survivors]));
}

/** Lines are not compared, since edits move them. */
export function lastSurvivorsAmong<Mutant extends Omit<Outcome, 'status'>>(mutants: Mutant[]) {
  const nameOf = (mutant: Omit<Outcome, 'status'>) => `${mutant.file} ${changeOf(mutant)}`;
  const names = new Set(read().map(nameOf));
  return mutants.filter((mutant) => names.has(nameOf(mutant)));
}
