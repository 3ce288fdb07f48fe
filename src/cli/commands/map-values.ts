// What `convert`, `oid --remap`, `v3` and `v5` share: a result for each value of the input.
import { quote } from '../../errors.js';
import { BadValue } from '../failure.js';
import type { Wanted } from '../ids/patterns.js';
import { encoderFor } from '../input/encoding.js';
import { append, print, say, setEncoder } from '../output/print.js';
import { firstFound } from '../reader/formats/log.js';
import type { ReadValues } from '../reader/options.js';
import type { Plan } from '../reader/plan.js';
import { readValues } from '../reader/read.js';
import type { Sink } from '../reader/sink.js';

export const REWRITE_OPTION = { rewrite: { type: 'boolean' } } as const;

export const REWRITE_HELP = `\
      --rewrite        print the input, with each value replaced where it stands`;

/** May refuse `text`, which ends the command at that line. */
type Mapping = (text: string, line: number) => string;

/** Prints `map` of each operand, or else of each value on standard input. */
export function mapValues(
  operands: string[],
  values: ReadValues & { rewrite?: true },
  wanted: Wanted,
  map: Mapping,
): Promise<void> {
  return readValues(
    operands,
    values,
    wanted,
    values.rewrite ? inPlace(map, wanted) : lineByLine(map),
  );
}

/**
 * Line N of the output belongs to line N of the input. A line with no value gives an empty one, and
 * a line with several gives their results with tabs between them.
 */
function lineByLine(map: Mapping): Sink {
  let linesEnded = 0;
  let isLineBegun = false;

  const reached = (line: number): void => {
    for (; linesEnded < line; linesEnded++) {
      print('');
      isLineBegun = false;
    }
  };
  const put = (result: string, line: number): void => {
    reached(line - 1);
    append(isLineBegun ? `\t${result}` : result);
    isLineBegun = true;
  };

  return {
    reached,
    begin({ format }, { number: skipped }) {
      // Scripts pair the results of a list with the lines that they did not skip.
      if (format !== 'list' || skipped === 0) return;
      linesEnded = skipped;
      say(`the output starts at line ${skipped + 1} of the input`);
    },
    value: (text, line) => put(map(text, line), line),
    empty: (line) => put('', line),
    fault({ line, message }) {
      reached(isLineBegun && linesEnded === line - 1 ? line : line - 1);
      throw new Error(message);
    },
  };
}

/** Copies the input, and holds each record back until its values have been replaced. */
function inPlace(map: Mapping, wanted: Wanted): Sink {
  let plan: Plan;
  /** The record so far with its results, then the input after that, and where that starts. */
  let [done, rest, offset] = ['', '', 0];
  let mayWarn = !wanted.canRead;

  /** Passes on `text` between the values, and says once if that leaves an identifier as it was. */
  const kept = (text: string): string => {
    const left = mayWarn && text.length > 8 && firstFound(text, wanted);
    if (left) {
      say(`${quote(left, 64)} and any others outside the values that are read stay as they are`);
      mayWarn = false;
    }
    return text;
  };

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
      let result = map(text, line);
      if (plan.format === 'json' && !span.isQuoted && /\D/.test(result)) result = `"${result}"`;
      if (plan.format === 'csv' && !span.isQuoted && result.includes(plan.delimiter)) {
        throw new BadValue(`the result ${result} holds the delimiter`);
      }
      // The spaces and quotes around the value stay. One with escapes in it is replaced whole.
      const cell = rest.slice(span.start - offset, span.end - offset);
      const isLiteral = cell.includes(text) && !cell.includes('\\');
      done +=
        kept(rest.slice(0, span.start - offset)) +
        (isLiteral ? cell.replace(text, () => result) : result);
      [rest, offset] = [rest.slice(span.end - offset), span.end];
      if (done.length < 1_048_576) return;
      append(done); // JSON may be one line of any length.
      done = '';
    },
    reached() {
      append(done + kept(rest));
      [done, rest, offset] = ['', '', offset + rest.length];
    },
    fault({ message }) {
      throw new Error(message);
    },
  };
}
