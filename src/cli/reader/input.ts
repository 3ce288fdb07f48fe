// The one reader of identifiers. It tells the layout of an input from its start, and streams it.
import { isatty } from 'node:tty';
import { quote } from '../../errors.js';
import { Lines } from '../input/lines.js';
import { flush, say } from '../output/print.js';
import { findLayout, wouldFind } from './find.js';
import { headingsOf, listLayout, startsAsList } from './list.js';
import { hasTrace } from './looks.js';
import { Sample } from './sample.js';
import type { Settings } from './settings.js';
import { type Layout, Sink, type Visitor } from './sink.js';

/** How much an input held. */
export interface Extent {
  lines: number;
  /** The empty cells and the NULLs. */
  empties: number;
}

/** Hands `visitor` the values at `path`, and then says on standard error how they were read. */
export async function readInput(
  path: string,
  settings: Settings,
  visitor: Visitor,
): Promise<Extent> {
  const lines = new Lines(path, settings);
  const sink = new Sink(visitor, settings);
  while (lines.number < settings.skip && lines.next());
  sink.reached(lines.number);

  const layout = await layoutOf(lines, settings, path === '-' && isatty(0));
  layout.read(sink);

  flush(); // On a terminal, the account then stands below the results.
  const account = sink.account(lines.name, layout.description);
  if (account) say(account);
  return { lines: sink.lastLine, empties: sink.empties };
}

async function layoutOf(lines: Lines, settings: Settings, isTyped: boolean): Promise<Layout> {
  const mayBeList = settings.column === undefined;
  // Whoever types a line waits for its answer, so nothing is read ahead.
  if (isTyped && mayBeList && !settings.find) return listLayout(lines, [], settings);

  const sample = new Sample(lines);
  if (settings.find) return findLayout(sample.all(), settings.kind);
  if (!mayBeList || !startsAsList(sample, settings)) {
    const layout = await (await import('./exports.js')).exportLayout(sample, settings);
    if (layout) return layout;
  }
  const headings = headingsOf(sample, settings);
  lines.resume(sample.allBytes());
  return listLayout(lines, headings, settings);
}

/** What is wrong with a value of an input, which a parser has refused with `message`. */
export function diagnose(text: string, message: string, { kind }: Settings): string {
  if (text.includes('\ufffd')) return `${quote(text)} is not readable text: set --encoding`;
  if (/[,;\t|]/.test(text) && hasTrace(text)) {
    return `${quote(text)} has several columns, unlike the lines at the top`;
  }
  const isWithinText = /[\s=]/.test(text) && wouldFind(text, kind);
  return isWithinText ? `${quote(text)} has more than an identifier: --find takes it out` : message;
}
