// Hands the values of one input to a sink, and keeps count of all else.
import { quote } from '../../../errors.js';
import { isRefusal } from '../../failure.js';
import { damageIn } from '../../ids/damage.js';
import { trim, unwrap } from '../../ids/unwrap.js';
import type { Lines, Span } from '../../input/lines.js';
import { Counts } from '../../output/counts.js';
import { counted, listed } from '../../output/text.js';
import { diagnose } from '../detect/advice.js';
import { isMessage, isNull } from '../detect/cells.js';
import type { ReadOptions } from '../detect/options.js';
import type { Plan } from '../formats/plan.js';
import { describe } from './note.js';
import { type OtherColumns, otherColumns } from './others.js';
import type { Sink } from './sink.js';

export class Account {
  readonly sink: Sink;
  readonly options: ReadOptions;
  /** The plan by which the latest row was read. */
  plan: Plan;
  /** The values, valid or not, and the records that were findings. */
  values = 0;
  empties = 0;
  readonly #name: string;
  readonly #skipped = new Counts();
  readonly others: OtherColumns;

  constructor(name: string, plan: Plan, options: ReadOptions, sink: Sink) {
    this.#name = name;
    this.plan = plan;
    this.options = options;
    this.sink = sink;
    this.others = otherColumns(name, plan, options, sink);
  }

  /** Takes a cell of a table or a line of a list, which may be a NULL. */
  cell(cell: string, line: number, span?: Span): void {
    const text = this.options.takesNames ? trim(cell) : unwrap(cell);
    if (isNull(text) && !this.#onlyLooksNull(text, span)) this.empty(line);
    else this.value(cell, line, span);
  }

  value(cell: string, line: number, span?: Span): void {
    const text = this.options.takesNames ? cell : unwrap(cell);
    try {
      this.sink.value(text, line, span);
      this.values++;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      this.fault(
        text,
        line,
        diagnose(text, line, this.values === 0, this.options) ?? error.message,
      );
    }
  }

  /** Offers the sink a value as bytes of the current line, and says whether it took it. */
  shortcut(lines: Lines, start: number, end: number): boolean {
    const isTaken = this.sink.shortcut?.(lines, start, end) ?? false;
    if (isTaken) this.values++;
    return isTaken;
  }

  empty(line: number): void {
    if (this.options.noNulls) {
      this.fault('', line, 'the value is empty or NULL, which --no-nulls forbids');
    } else {
      this.empties++;
      this.sink.empty?.(line);
    }
  }

  fault(text: string, line: number, cause: string): void {
    const mayBeTitle = this.values++ === 0 && !this.options.takesNames && isMessage(text);
    const reason = mayBeTitle
      ? `${quote(text)} reads like an error message: if it is a title, --skip ${line} skips it`
      : (damageIn(text, this.options) ?? cause);
    this.sink.fault({ text, line, reason, message: `${this.#name}, line ${line}: ${reason}` });
  }

  skip(what: 'title' | 'header' | 'rule' | 'footer' | 'other line', line: number): void {
    this.#skipped.add(what, line);
  }

  /** What was read and what was skipped, unless the input was a list and nothing else. */
  note(): string | undefined {
    const skipped = [...this.#skipped].map(([what, { count, line }]) =>
      count === 1 && what !== 'other line' ? `a ${what} (line ${line})` : counted(count, what),
    );
    if (this.empties > 0) skipped.push(counted(this.empties, 'empty or NULL cell'));
    for (const [column, { line }] of this.others.withIds) {
      skipped.push(`identifiers in ${column} (from line ${line})`);
    }
    const besides = skipped.length > 0 ? `; passed over ${listed(skipped)}` : '';
    const noun = this.options.takesNames ? 'name' : 'identifier';
    if (this.values === 0) return `${this.#name} has no ${noun}s${besides}`;
    if (this.plan.format === 'list' && besides === '') return undefined;
    const source = describe(this.plan, this.options);
    return `${this.#name}: read ${counted(this.values, 'value')} from ${source}${besides}`;
  }

  /** Null is also a surname. And in a list, `null` comes from a program and not from a database. */
  #onlyLooksNull(text: string, span: Span | undefined): boolean {
    if (this.options.takesNames) return text !== '' && (span?.isQuoted || /^Null|^0x/.test(text));
    return this.plan.format === 'list' && /^null$/i.test(text) && text !== 'NULL';
  }
}
