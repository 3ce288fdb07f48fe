// `inspect --table`: one row for each identifier, printed as it comes.
import { paint } from '../output/colour.js';
import { print } from '../output/print.js';
import { escaped } from '../output/text.js';

const UUID_WIDTH = 36;
const KIND_WIDTH = 7;

/** Returns a function that prints a row. The header comes with the first, and takes its width. */
export function tablePrinter(): (text: string, kind: string, time?: string) => void {
  let [width, kindWidth] = [0, 0];
  const row = (text: string, kind: string, time = '') =>
    `${text.padEnd(width)}  ${kind.padEnd(kindWidth)}  ${time}`.trimEnd();

  return (text, kind, time) => {
    if (width === 0) {
      width = Math.min(Math.max(text.length, UUID_WIDTH), 64);
      kindWidth = kind === 'snowflake' ? kind.length : KIND_WIDTH;
      print(paint('bold', row('IDENTIFIER', 'KIND', 'TIME')));
    }
    print(row(escaped(text), kind, time));
  };
}
