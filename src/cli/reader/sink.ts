// Takes what a layout finds, hands the values to the command, and keeps count of the rest.
import type { Lines } from '../input/lines.js';
import { counted, listed } from '../output/text.js';
import { isNull } from './looks.js';
import type { Wanted } from './settings.js';
import { unwrap } from './unwrap.js';

/** A command's side of the reading. It hears of everything in the order of the input. */
export interface Visitor {
  /** May take the current line of a plain list straight from its bytes, and says if it did. */
  shortcut?(lines: Lines): boolean;
  /** What should be an identifier. */
  value(text: string, line: number): void;
  /** A row in which no value can be trusted. */
  fault(text: string, line: number, reason: string): void;
  /** An empty cell or a NULL. */
  empty?(line: number): void;
  /** Nothing more will come of this line or those before it. */
  reached?(line: number): void;
}

/** A line that holds no data. */
export type Trimming = 'title' | 'header' | 'rule' | 'footer';

/** How an input is to be read. */
export interface Layout {
  /** Such as `column "id" of CSV`. A plain list has none. */
  description?: string;
  read(sink: Sink): void;
}

export class Sink {
  readonly visitor: Visitor;
  values = 0;
  empties = 0;
  lastLine = 0;
  readonly #takesNames: boolean;
  readonly #passed = new Map<string, { count: number; firstLine: number }>();

  constructor(visitor: Visitor, { takesNames = false }: Wanted) {
    this.visitor = visitor;
    this.#takesNames = takesNames;
  }

  cell(cell: string, line: number): void {
    const text = unwrap(cell);
    if (isNull(text)) {
      this.empties++;
      this.visitor.empty?.(line);
    } else {
      this.values++;
      this.visitor.value(this.#takesNames ? cell : text, line);
    }
  }

  fault(text: string, line: number, reason: string): void {
    this.values++;
    this.visitor.fault(text, line, reason);
  }

  passOver(what: Trimming | 'other line', line: number): void {
    const passed = this.#passed.get(what);
    if (passed) passed.count++;
    else this.#passed.set(what, { count: 1, firstLine: line });
  }

  reached(line: number): void {
    this.lastLine = line;
    this.visitor.reached?.(line);
  }

  /** What was read of `input` and what was passed over, unless it was a list and nothing else. */
  account(input: string, description: string | undefined): string | undefined {
    const passed = [...this.#passed].map(([what, { count, firstLine }]) =>
      count === 1 && what !== 'other line' ? `a ${what} (line ${firstLine})` : counted(count, what),
    );
    if (this.empties > 0) passed.push(counted(this.empties, 'empty or NULL cell'));
    const besides = passed.length > 0 ? `; passed over ${listed(passed)}` : '';
    const noun = this.#takesNames ? 'name' : 'identifier';
    if (this.values === 0) return `${input} has no ${noun}s${besides}`;
    if (description === undefined && besides === '') return undefined;
    return `${input}: read ${counted(this.values, 'value')} from ${description ?? 'a list'}${besides}`;
  }
}
