// JSON arrays and JSON Lines. A column is all the values that the same keys lead to.
import { quote } from '../../../errors.js';
import { chooseColumn, describeColumn, gatherColumns, named } from '../columns.js';
import { hasTrace } from '../looks.js';
import type { Sample } from '../sample.js';
import type { Settings } from '../settings.js';
import type { Layout } from '../sink.js';
import { walkJson } from './json-walk.js';

/** Not a UUID in braces, an address in brackets or the time at the start of a log's line. */
const START = /^\s*(?:\{\s*["}]|\[\s*(?:["{[\]]|(?:null|true|false|-?[\d.]+)\s*(?:,|\]\s*$)))/;

/** JSON in the first cell of a table with tabs or bars. */
const FIRST_CELL = /^.*[}\]] *[\t|][^"\n]*\n/;

/** Captures a few lines of words, above a line that is an object or opens an array. */
const TITLED = /^(\n*[#/`\p{L}][^\t|\n]*\n(?:\n|[#/`\p{L}].*\n){0,5})(?:\{".*\}|\[)\n/u;

/** A whole array on the first line, and another on the next. */
const ROWS = /^\s*\[.*\] *\n\s*\[/;

/** How to read the input as JSON, if it is that. */
export function jsonLayout(sample: Sample, settings: Settings): Layout | undefined {
  const source = sample.source();
  const [start] = source.pieces;
  const title = TITLED.exec(start)?.[1];
  if (title && !hasTrace(title)) {
    const lines = source.firstLine - 1 + title.split('\n').length - 1;
    throw new Error(`${sample.name} has text above its JSON: --skip ${lines} skips it`);
  }
  if (!START.test(start) || FIRST_CELL.test(start)) return undefined;

  const hasRows = ROWS.test(start);
  const columns = gatherColumns((value) => walkJson(source, hasRows, { value }));
  const { column } = settings;
  // A key that only some records have may first appear beyond the sample.
  const names = columns.map(({ name }) => name);
  const isUnseen = typeof column === 'string' && named(names, column).length === 0;
  if (isUnseen && source.isCut) columns.push({ name: column, cells: [] });
  if (columns.length === 0) columns.push({ name: isUnseen ? column : '', cells: [] });

  const isObvious = column === undefined && columns.length === 1 && columns[0].name === '';
  const index = isObvious ? 0 : chooseColumn(sample.name, columns, settings);
  const wanted = columns[index].name as string;
  return {
    description: wanted === '' ? 'a JSON array' : describeColumn(columns, index, 'JSON'),
    read(sink) {
      const ownerPath = wanted.slice(0, Math.max(wanted.lastIndexOf('.'), 0));
      let isInRecord = false;
      let isAnywhere = false;
      walkJson(sample.all(), hasRows, {
        value(path, text, line) {
          if (path === wanted) {
            isInRecord = isAnywhere = true;
            sink.cell(text, line);
          } else if (path === ownerPath || wanted === '') {
            sink.cell(text, line); // It stands in the place of an item, so it is a NULL or a fault.
          }
        },
        endObject(path, line) {
          if (path !== ownerPath) return;
          if (!isInRecord) sink.cell('', line);
          isInRecord = false;
        },
        reached: (line) => sink.reached(line),
      });
      if (isUnseen && source.isCut && !isAnywhere) {
        throw new Error(`${sample.name} has no column ${quote(wanted)}`);
      }
    },
  };
}
