// Everything but a plain list. It is loaded only when an input does not start as one.
import { wouldFind } from './find.js';
import { isValue } from './list.js';
import { jsonLayout } from './records/json.js';
import { verticalLayout } from './records/vertical.js';
import type { Sample } from './sample.js';
import type { Settings } from './settings.js';
import type { Layout } from './sink.js';
import { unwrap } from './unwrap.js';

/** How to read the input, unless it is a list after all. */
export async function exportLayout(
  sample: Sample,
  settings: Settings,
): Promise<Layout | undefined> {
  const layout =
    jsonLayout(sample, settings) ??
    verticalLayout(sample, settings) ??
    (await import('./tables/table.js')).tableLayout(sample, settings);
  if (!layout && isLog(sample.lines().map(unwrap), settings)) {
    throw new Error(`${sample.name} has identifiers within other text: --find takes them out`);
  }
  return layout;
}

function isLog(lines: string[], settings: Settings): boolean {
  const isWithinText = (line: string) => /[\s=]/.test(line) && wouldFind(line, settings.kind);
  return lines.some(isWithinText) && !lines.some((line) => isValue(line, settings));
}
