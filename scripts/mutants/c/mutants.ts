// Lists the mutants of a file, and writes them into its source.
import type { Outcome } from '../outcome.js';
import { OPERATORS } from './operators.js';
import { enclosingFunction, type FunctionBody, tokenize } from './tokens.js';

export interface Mutant extends Omit<Outcome, 'status'> {
  /** The text between these offsets is replaced. */
  start: number;
  end: number;
  replacement: string;
  body: FunctionBody | undefined;
}

export function mutantsOf(file: string, source: string): Mutant[] {
  const tokens = tokenize(source);
  const edits = tokens.flatMap((_, index) => OPERATORS.flatMap((apply) => apply(tokens, index)));
  return edits.map(({ first, last, replacement }) => {
    const [start, end] = [tokens[first].start, tokens[last].end];
    // One token says too little, so it is shown with its neighbours on the line.
    const context = (from: number, to: number) => {
      const text = source.slice(from, to);
      return first === last && !text.includes('\n') ? text : '';
    };
    const [before, after] = [
      context(tokens[first - 1].start, start),
      context(end, tokens[last + 1].end),
    ];
    return {
      file,
      line: source.slice(0, start).split('\n').length,
      original: before + source.slice(start, end) + after,
      mutated: before + replacement + after || '(nothing)',
      start,
      end,
      replacement,
      body: enclosingFunction(tokens, first),
    };
  });
}

/** The source, or its part between two offsets, with one mutant. */
export function withMutant(source: string, mutant: Mutant, from = 0, to = source.length): string {
  return `${source.slice(from, mutant.start)} ${mutant.replacement} ${source.slice(mutant.end, to)}`;
}

/**
 * The source with many mutants, so that one compilation serves them all (mutant schemata). Each
 * function gets a copy of its body for each of its mutants, and `active_mutant` picks one by its
 * index. The compiler reports an error in a copy as one in the file `mutant-INDEX`.
 */
export function withAllMutants(source: string, mutants: Mutant[]): string {
  let result = 'extern int active_mutant;\n';
  let done = 0;
  for (const { body } of mutants) {
    if (!body || body.start < done) continue;
    const copies = mutants.map((mutant, index) => {
      if (mutant.body?.start !== body.start) return '';
      const copy = withMutant(source, mutant, body.start, body.end);
      return `\n#line 1 "mutant-${index}"\nif (active_mutant == ${index}) ${copy} else`;
    });
    const original = `\n#line 1 "original"\n${source.slice(body.start, body.end)}`;
    result += `${source.slice(done, body.start)}{${copies.join('')}${original}}`;
    done = body.end;
  }
  return result + source.slice(done);
}
