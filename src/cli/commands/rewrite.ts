// `--rewrite`: copies the input with each value replaced, and counts the identifiers that are left.
import { BadValue } from '../failure.js';
import { lookalikesIn } from '../ids/lookalikes.js';
import type { Wanted } from '../ids/patterns.js';
import { encoderFor } from '../input/encoding.js';
import type { Span } from '../input/lines.js';
import { Counts, labelOf } from '../output/counts.js';
import { append, say, setEncoder } from '../output/print.js';
import { counted } from '../output/text.js';
import type { Sink } from '../reader/account/sink.js';
import type { Plan } from '../reader/formats/plan.js';

export const REWRITE_OPTIONS = {
  rewrite: { type: 'boolean' },
  'fail-on-leftovers': { type: 'boolean' },
} as const;

export const REWRITE_HELP = `\
      --rewrite        print the input, with each value replaced where it
                       stands; --column may then repeat
      --fail-on-leftovers
                       with --rewrite: exit with 1 if the output still has
                       anything that looks like an identifier`;

export interface Mapping {
  /** May refuse `text`, which ends the command at that line. */
  map(text: string, line: number): string;
  /** Whether the results are numbers, and so need no quotes in JSON. */
  makesNumbers?: boolean;
}

/** Holds each record back until its values have been replaced. */
export function inPlace(mapping: Mapping): Sink {
  let plan: Plan;
  /** The record so far with its results, then the input after that, and where that starts. */
  let [done, rest, offset] = ['', '', 0];

  return {
    echo(text) {
      rest += text;
    },
    begin(detected, { input }) {
      plan = detected;
      if (plan.format === 'table' || plan.format === 'vertical') {
        throw new Error('--rewrite cannot keep the drawing of a table: export CSV, or add --find');
      }
      setEncoder(encoderFor(input.encoding));
    },
    value(text, line, span) {
      if (!span) throw new BadValue('--rewrite cannot replace a $binary');
      const result = toCell(mapping.map(text, line), span, plan, mapping);
      // The spaces and quotes around the value stay. One with escapes in it is replaced whole.
      const cell = rest.slice(span.start - offset, span.end - offset);
      const isLiteral = cell.includes(text) && !cell.includes('\\');
      done +=
        rest.slice(0, span.start - offset) +
        (isLiteral ? cell.replace(text, () => result) : result);
      [rest, offset] = [rest.slice(span.end - offset), span.end];
      if (done.length < 1_048_576) return;
      append(done); // JSON may be one line of any length.
      done = '';
    },
    reached() {
      append(done + rest);
      [done, rest, offset] = ['', '', offset + rest.length];
    },
    fault({ message }) {
      throw new Error(message);
    },
  };
}

/** `result` as it must be written, so that the output parses as the input did. */
function toCell(result: string, { isQuoted }: Span, plan: Plan, { makesNumbers }: Mapping): string {
  if (plan.format === 'json') return isQuoted || makesNumbers ? result : `"${result}"`;
  if (plan.format !== 'csv') return result;
  if (!isQuoted && result.includes(plan.delimiter)) {
    throw new BadValue(`the result ${result} holds the delimiter`);
  }
  if (plan.quote && result.includes(plan.quote)) {
    throw new BadValue(`the result ${result} holds the quote`);
  }
  return result;
}

/** Counts what looks like an identifier in the text that is copied as it is. */
export function leftoverCounter(
  wanted: Wanted,
  fails: boolean,
): Required<Pick<Sink, 'other'>> & { report(): void } {
  const counts = new Counts();
  return {
    other(text, line, column) {
      const found = lookalikesIn(text, wanted);
      if (found.length === 0) return found;
      if (fails) process.exitCode = 1; // Now, since `| head` may end the command early.
      counts.add(column === undefined ? 'other text' : labelOf(column), line, found.length);
      return found;
    },
    report() {
      if (counts.size === 0) return;
      for (const [place, { count, line }] of counts) {
        say(`${counted(count, 'leftover')} in ${place}, from line ${line}`);
      }
      const meaning = 'a leftover looks like an identifier and is still in the output';
      if (fails) say(`${meaning}, which --fail-on-leftovers forbids`);
      else say(`${meaning}: --fail-on-leftovers makes that an error`);
    },
  };
}
