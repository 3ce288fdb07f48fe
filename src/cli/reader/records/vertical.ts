// Records with a line for each column: psql's \x, mysql's \G and sqlite3's line mode.
import { chooseColumn, describeColumn, gatherColumns } from '../columns.js';
import { isFooter } from '../looks.js';
import type { Sample } from '../sample.js';
import type { Settings } from '../settings.js';
import type { Layout } from '../sink.js';
import { linesOf } from '../source.js';

interface Style {
  /** Whether `lines` are in this style. */
  fits(lines: string[]): boolean;
  /** Captures a name and its value. */
  field: RegExp;
}

const hasRecordMark = (mark: RegExp) => (lines: string[]) =>
  lines.slice(0, 10).some((line) => mark.test(line));

const STYLES: Style[] = [
  {
    fits: hasRecordMark(/^[+┌]?[-─]\[ RECORD 1 \]/),
    field: /^(?:[|│] )?([^\s|│][^|│]*)[|│] ?(.*?)[|│]?$/,
  },
  { fits: hasRecordMark(/^\*+ 1\. row \*+$/), field: /^([^:]+): ?(.*)$/ },
  {
    // The signs stand one above the other.
    fits(lines) {
      const at = /^ *[\w .()*]{1,64}? = /.exec(lines[0] ?? '')?.[0].length ?? 0;
      const aligned = lines.filter((line) => line.startsWith(' = ', at - 3));
      return at > 0 && aligned.length > lines.filter(Boolean).length / 2;
    },
    field: /^([^=]+) = ?(.*)$/,
  },
];

/** How to read the input as such records, if it is that. */
export function verticalLayout(sample: Sample, settings: Settings): Layout | undefined {
  const lines = sample.lines();
  const field = STYLES.find(({ fits }) => fits(lines))?.field;
  if (!field) return undefined;
  const fieldOf = (line: string) => field.exec(line)?.map((part) => part.trim()) ?? [];

  const columns = gatherColumns((add) => {
    for (const [, name, text] of lines.map(fieldOf)) if (name) add(name, text);
  });
  const index = chooseColumn(sample.name, columns, settings);
  return {
    description: describeColumn(columns, index, 'a list of records'),
    read(sink) {
      let number = sample.firstLine - 1;
      for (const batch of linesOf(sample.all())) {
        for (const line of batch) {
          const [, name, text] = fieldOf(line);
          number++;
          if (name === columns[index].name) sink.cell(text, number);
          else sink.passOver(isFooter(line) ? 'footer' : 'other line', number);
        }
        sink.reached(number);
      }
    },
  };
}
