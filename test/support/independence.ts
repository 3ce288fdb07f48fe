// Statistical tests of random bits. A sample is a list of rows: the bytes of IDs, in the order in
// which they were made.
//
// If all bits are fair and independent, so are those of one place down the rows, and so is the
// XOR of any two places, within a row or between a row and the next. Each such sequence takes
// two tests: how many of its bits are 1 (frequency), and how often a bit differs from the next (runs).
//
// The native engine XORs its draws with a mask that changes each millisecond. Two places that
// come from one bit then agree in some milliseconds and disagree in others. The frequency test can
// miss that, and the runs test cannot.

/** The chance that a fair sample fails. It stays below 1e-9 over a thousand samples. */
const FALSE_ALARM_RATE = 1e-12;

function popcount(word) {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function countDifferences(a, b) {
  let count = 0;
  for (let i = 0; i < a.length; i++) count += popcount(a[i] ^ b[i]);
  return count;
}

/** The bit at `place` of every row, packed 32 to a word. */
function toColumn(rows, place) {
  const column = new Int32Array(Math.ceil(rows.length / 32));
  const [byte, shift] = [place >> 3, 7 - (place & 7)];
  for (let i = 0; i < rows.length; i++)
    column[i >> 5] |= ((rows[i][byte] >> shift) & 1) << (i & 31);
  return column;
}

const withoutFirstRow = (column) => column.map((word, i) => (word >>> 1) | (column[i + 1] << 31));

/** The first `words` of a column's `bits`, and its `changes`: 1 where the next row's bit differs. */
function toSequence(column, words) {
  const bits = column.subarray(0, words);
  const next = withoutFirstRow(column);
  return { bits, changes: bits.map((word, i) => word ^ next[i]) };
}

/** Describes each of `places`, counted from the left, that is biased or depends on another. */
export function findDependence(rows, places) {
  const width = places.length;
  const words = Math.floor((rows.length - 2) / 32);
  const length = 32 * words;
  const columns = places.map((place) => toColumn(rows, place));
  const current = columns.map((column) => toSequence(column, words));
  const next = columns.map((column) => toSequence(withoutFirstRow(column), words));
  const zeros = toSequence(new Int32Array(words), words);

  // Hoeffding's inequality, with the false alarms divided among all the tests of the sample.
  const tests = 2 * (width + (width * (width - 1)) / 2 + width * width);
  const limit = Math.sqrt((length / 2) * Math.log((2 * tests) / FALSE_ALARM_RATE));
  if (!(limit < length / 3)) throw new Error(`${rows.length} rows of ${width} bits show nothing`);
  const isUnfair = (count) => Math.abs(count - length / 2) > limit;
  const isDependent = (a, b) =>
    isUnfair(countDifferences(a.bits, b.bits)) || isUnfair(countDifferences(a.changes, b.changes));

  const findings = [];
  places.forEach((one, a) => {
    if (isDependent(current[a], zeros)) findings.push(`bit ${one} alone`);
    places.forEach((other, b) => {
      if (a < b && isDependent(current[a], current[b])) findings.push(`bits ${one} and ${other}`);
      if (isDependent(current[a], next[b])) findings.push(`bit ${one} and the next bit ${other}`);
    });
  });
  return findings;
}

function countRepeats(values) {
  const sorted = values.toSorted();
  return sorted.filter((value, i) => value === sorted[i + 1]).length;
}

/**
 * Whether bits are used again, at any distance. `values` is a Float64Array of 48 random bits from
 * each ID. The XOR of two neighbours has no mask, so it repeats even if the mask has changed.
 */
export function hasRepeats(values) {
  const xor = (a, b) => ((a / 2 ** 32) ^ (b / 2 ** 32)) * 2 ** 32 + ((a ^ b) >>> 0);
  const neighbours = values.subarray(1).map((value, i) => xor(value, values[i]));
  // Of 100,000 fair values, three repeat in fewer than one sample in 10^14.
  return countRepeats(values) >= 3 || countRepeats(neighbours) >= 3;
}
