// Draws an identifier with a letter under each character, and a legend for the letters.
import { paint, type Style } from '../output/colour.js';
import { escaped } from '../output/text.js';

/** A field, and the ranges of the text that hold it. One without any is a fact about the whole. */
export interface Field {
  name: string;
  meaning: string;
  spans: [start: number, end: number][];
}

export interface Drawing {
  title: string;
  /** The identifier, in printable ASCII. */
  text: string;
  fields: Field[];
  /** What `--json` adds, as the library reports it. */
  details: object;
}

const PALETTE: Style[] = ['cyan', 'yellow', 'magenta', 'green', 'blue', 'red'];
const INDENT = '  ';

export function field(name: string, meaning: string, ...spans: Field['spans']): Field {
  return { name, meaning, spans };
}

/** The lines of `drawing`, folded to fit `width` columns. */
export function draw({ title, text, fields }: Drawing, width: number): string[] {
  const letters = lettersFor(fields);
  const tint = (owner: number, part: string) =>
    owner < 0 ? part : paint(PALETTE[owner % PALETTE.length], part);

  const owners = new Array<number>(text.length).fill(-1);
  fields.forEach(({ spans }, owner) => {
    for (const [start, end] of spans) owners.fill(owner, start, end);
  });

  const lines = [paint('bold', title), ''];
  const step = Math.max(width - INDENT.length, 1);
  for (let start = 0; start < text.length; start += step) {
    const row = owners.slice(start, start + step);
    const characters = row.map((owner, i) => tint(owner, text[start + i]));
    const labels = row.map((owner) => tint(owner, letters[owner] ?? ' '));
    lines.push(INDENT + characters.join(''), (INDENT + labels.join('')).trimEnd(), '');
  }

  const nameWidth = Math.max(...fields.map(({ name }) => name.length));
  const legend = fields.map(({ name, meaning }, owner) => {
    const label = `${letters[owner] ?? ' '}  ${name.padEnd(nameWidth)}`;
    const margin = ' '.repeat(INDENT.length + label.length + 2);
    const wrapped = wrap(escaped(meaning), width - margin.length).join(`\n${margin}`);
    return `${INDENT}${tint(letters[owner] ? owner : -1, label)}  ${wrapped}`;
  });
  return [...lines, ...legend];
}

/** Breaks `text` between words, into lines of at most `width` characters where it can. */
function wrap(text: string, width: number): string[] {
  const [first, ...words] = text.split(' ');
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (longer.length > width) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines;
}

/** For each field that has a place, the first letter of its name that is still free. */
function lettersFor(fields: Field[]): (string | undefined)[] {
  const letters: (string | undefined)[] = [];
  for (const { name, spans } of fields) {
    const candidates = [...`${name.toUpperCase().replace(/[^A-Z]/g, '')}XYZ`];
    letters.push(spans.length ? candidates.find((letter) => !letters.includes(letter)) : undefined);
  }
  return letters;
}
