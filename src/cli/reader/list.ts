// A plain list: one identifier on each line, perhaps under a title and a header.
import { quote } from '../../errors.js';
import { kindOf } from '../ids/patterns.js';
import type { Lines } from '../input/lines.js';
import { isFooter, isHeading, isIdentifier, isNull, isRule } from './looks.js';
import type { Sample } from './sample.js';
import type { Settings } from './settings.js';
import type { Layout, Sink } from './sink.js';
import { unwrap } from './unwrap.js';

/** A title and a header, with some empty lines, fit in this many. */
const HEADING_LINES = 20;

/** Whether the first lines show a list. It reads no further than the first identifier. */
export function startsAsList(sample: Sample, settings: Settings): boolean {
  for (let index = 0; ; index++) {
    const line = sample.line(index);
    if (line === undefined || /[,;|\t]/.test(line)) return false;
    const text = unwrap(line);
    if (isValue(text, settings)) return !/^[[{]\s*(?:["{[]|$)/.test(text);
    if (!isNull(text) && !isHeading(text, settings)) return false;
  }
}

/** Whether `text` is meant as one identifier, valid or not. */
export function isValue(text: string, settings: Settings): boolean {
  if (settings.canRead?.(text)) return true;
  if (/[\s,;|]/.test(text) || isRule(text) || isHeading(text, settings)) return false;
  return kindOf(text) !== undefined || isIdentifier(text, settings);
}

/** Reads on from the current line of `lines`, where `headings` come first. */
export function listLayout(lines: Lines, headings: string[], settings: Settings): Layout {
  const headerLine = lines.number + headings.length;
  const header = settings.hasSkip ? undefined : headings.at(-1);
  // Under a header, a blank line is a NULL. In a bare list, or below a footer, it is only a gap.
  let countsBlanks = header !== undefined;

  const readHeading = (text: string, line: number, sink: Sink): void => {
    if (settings.hasSkip) {
      sink.fault(
        text,
        line,
        `${quote(text)} looks like a header or a title: --skip ${line} skips it`,
      );
    } else {
      sink.passOver(line === headerLine ? 'header' : 'title', line);
    }
  };

  const readLine = (text: string, line: number, sink: Sink): void => {
    if (text === '') {
      if (countsBlanks && line > headerLine) sink.cell(text, line);
    } else if (line <= headerLine) {
      readHeading(text, line, sink);
    } else if (text === header) {
      sink.passOver('header', line);
    } else if (isFooter(text)) {
      sink.passOver('footer', line);
      countsBlanks = false;
    } else {
      sink.cell(text, line);
    }
  };

  return {
    read(sink) {
      const { visitor } = sink;
      while (lines.next()) {
        if (visitor.shortcut?.(lines)) {
          sink.values++;
        } else {
          readLine(unwrap(lines.text()), lines.number, sink);
          sink.reached(lines.number);
        }
      }
      sink.reached(lines.number);
    },
  };
}

/**
 * The lines down to the header, if identifiers follow it. A phrase may be a title, and so may a
 * word above a blank line. But a word right below a word is a bad value below its header.
 */
export function headingsOf(sample: Sample, settings: Settings): string[] {
  const above: string[] = [];
  for (let line = sample.line(0); ; line = sample.line(above.length)) {
    if (line === undefined) return [];
    if (isValue(unwrap(line), settings)) break;
    above.push(unwrap(line));
  }
  let length = 0;
  for (const [index, text] of above.slice(0, HEADING_LINES).entries()) {
    if (text === '') continue;
    if (!isHeading(text, settings)) break;
    length = index + 1;
    if (!/\s|^#/.test(text) && above[index + 1] !== '') break;
  }
  return above.slice(0, length);
}
