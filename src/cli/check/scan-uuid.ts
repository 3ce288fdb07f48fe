// The fast path of `check`: a UUID straight from the bytes of its line, with no string between.
import type { Lines } from '../input/lines.js';

const [SPACE, TAB, QUOTE, APOSTROPHE, OPEN, CLOSE, DASH] = Buffer.from(' \t"\'{}-');
const URN = Buffer.from('urn:uuid:');

/** The byte that each pair of characters encodes, or -1. */
const PAIRS = new Int16Array(2 ** 16).fill(-1);
for (const high of '0123456789abcdefABCDEF') {
  for (const low of '0123456789abcdefABCDEF') {
    PAIRS[(high.charCodeAt(0) << 8) | low.charCodeAt(0)] = Number.parseInt(high + low, 16);
  }
}

/** The 16 bits that four digits encode. A bad digit makes them negative. */
function quad(view: DataView, at: number): number {
  const word = view.getInt32(at);
  return (PAIRS[word >>> 16] << 8) | PAIRS[word & 0xffff];
}

/** Reads the usual notations into `out`. Anything else gives `false`, and is for the parsers. */
export function scanUuid(
  { bytes: line, view }: Lines,
  start: number,
  end: number,
  out: DataView,
): boolean {
  let at = start;
  let last = end - 1;
  if (end - start !== 36 || line[at + 8] !== DASH) {
    while (at < last && (line[at] === SPACE || line[at] === TAB)) at++;
    while (at < last && (line[last] === SPACE || line[last] === TAB)) last--;
    if (line[at] === line[last] && (line[at] === QUOTE || line[at] === APOSTROPHE)) {
      at++;
      last--;
    }
    if (line[at] === OPEN && line[last] === CLOSE) {
      at++;
      last--;
    } else if (last - at > 36 && URN.every((byte, i) => line[at + i] === byte)) {
      at += URN.length;
    }
  }

  const hyphenated = last - at === 35;
  if (!hyphenated && last - at !== 31) return false;
  let signs = 0;
  for (let i = 0; i < 8; i++, at += 4) {
    if (hyphenated && i >= 2 && i <= 5 && line[at++] !== DASH) return false;
    const bits = quad(view, at);
    signs |= bits;
    out.setInt16(2 * i, bits);
  }
  return signs >= 0;
}
