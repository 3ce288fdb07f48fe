import { changeOf, type Outcome } from './outcome.js';

const MAX_CHANGE_LENGTH = 200;

function shorten(change: string): string {
  if (change.length <= MAX_CHANGE_LENGTH) return change;
  return `${change.slice(0, MAX_CHANGE_LENGTH / 2)} ... ${change.slice(-MAX_CHANGE_LENGTH / 2)}`;
}

/** The score leaves out the equivalent mutants. */
function summaryOf(outcomes: Outcome[]): string {
  const count = (wanted: string) => outcomes.filter(({ status }) => status === wanted).length;
  const [killed, equivalent, survived] = ['killed', 'equivalent', 'survived'].map(count);
  const score = survived === 0 ? 100 : Math.floor((1000 * killed) / (killed + survived)) / 10;
  return `${outcomes.length} mutants, ${killed} killed, ${equivalent} equivalent, ${survived} survived: ${score}%`;
}

/** Prints the unexplained survivors, and the score of each file and of all. */
export function report(outcomes: Outcome[]): void {
  const sorted = outcomes.toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
  for (const outcome of sorted.filter(({ status }) => status === 'survived')) {
    console.log(`${outcome.file}:${outcome.line}  ${shorten(changeOf(outcome))}`);
  }
  console.log();
  for (const file of new Set(sorted.map((outcome) => outcome.file))) {
    console.log(`${file}: ${summaryOf(sorted.filter((outcome) => outcome.file === file))}`);
  }
  console.log(`In all: ${summaryOf(outcomes)}`);
}
