// Hands the values of one input to a sink, and keeps count of all that is skipped.
import { quote } from '../../errors.js';
import { isRefusal } from '../failure.js';
import { hasTrace } from '../ids/patterns.js';
import { trim, unwrap } from '../ids/unwrap.js';
import { counted, listed } from '../output/text.js';
import { firstFound } from './formats/log.js';
import type { ReadOptions } from './options.js';
import { describe, type Plan, type Span } from './plan.js';
import type { Sink } from './sink.js';
import { isHeading, isMessage, isNull } from './words.js';

export class Account {
  readonly sink: Sink;
  readonly options: ReadOptions;
  /** The values, valid or not, and the records that were findings. */
  values = 0;
  empties = 0;
  readonly #name: string;
  readonly #plan: Plan;
  readonly #passed = new Map<string, { count: number; line: number }>();

  constructor(name: string, plan: Plan, options: ReadOptions, sink: Sink) {
    this.#name = name;
    this.#plan = plan;
    this.options = options;
    this.sink = sink;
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
      this.fault(text, line, this.#diagnose(text, line) ?? error.message);
    }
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
      : cause;
    this.sink.fault({ text, line, reason, message: `${this.#name}, line ${line}: ${reason}` });
  }

  skip(what: 'title' | 'header' | 'rule' | 'footer' | 'other line', line: number): void {
    const passed = this.#passed.get(what);
    if (passed) passed.count++;
    else this.#passed.set(what, { count: 1, line });
  }

  /** What was read and what was skipped, unless the input was a list and nothing else. */
  note(): string | undefined {
    const passed = [...this.#passed].map(([what, { count, line }]) =>
      count === 1 && what !== 'other line' ? `a ${what} (line ${line})` : counted(count, what),
    );
    if (this.empties > 0) passed.push(counted(this.empties, 'empty or NULL cell'));
    const besides = passed.length > 0 ? `; passed over ${listed(passed)}` : '';
    const noun = this.options.takesNames ? 'name' : 'identifier';
    if (this.values === 0) return `${this.#name} has no ${noun}s${besides}`;
    if (this.#plan.format === 'list' && besides === '') return undefined;
    return `${this.#name}: read ${counted(this.values, 'value')} from ${describe(this.#plan)}${besides}`;
  }

  /** Null is also a surname. And in a list, `null` comes from a program and not from a database. */
  #onlyLooksNull(text: string, span: Span | undefined): boolean {
    if (this.options.takesNames) return text !== '' && (span?.isQuoted || /^Null|^0x/.test(text));
    return this.#plan.format === 'list' && /^null$/i.test(text) && text !== 'NULL';
  }

  /** What is wrong with a refused value, if the way of reading explains that better than a parser. */
  #diagnose(text: string, line: number): string | undefined {
    const { options } = this;
    if (options.takesNames) return undefined;
    const is = (what: string) => `${quote(text)} ${what}`;
    if (/[\ufffd\p{Cs}]/u.test(text)) return is('is not readable text: set --encoding');
    if (this.values === 0 && options.skip !== undefined && isHeading(text, options)) {
      return is(`looks like a header or a title: --skip ${line} skips it`);
    }
    if (/[,;\t|]/.test(text) && hasTrace(text, options)) {
      return is('has several columns, unlike the lines at the top');
    }
    const isWithinText = /[\s=]/.test(text) && firstFound(text, options);
    return isWithinText ? is('has more than an identifier: --find takes it out') : undefined;
  }
}
