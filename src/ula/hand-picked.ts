const HEX_WORDS = /dead|beef|cafe|babe|face|feed|f00d|c0de/g;

/**
 * Whether the 10 hex digits of a Global ID show a pattern that people choose, which RFC 4193, 3.2
 * forbids. The thresholds let about one random ID in ten thousand be suspected wrongly.
 */
export function looksHandPicked(globalId: string): boolean {
  const digits = Array.from(globalId, (digit) => Number.parseInt(digit, 16));
  const fillers = globalId.replace(HEX_WORDS, '0000').replace(/[^0]/g, '').length;
  const steps = digits.slice(1).map((digit, i) => (digit - digits[i]) & 15);
  const counting = steps.filter((step) => step <= 1).length;
  return fillers >= 6 || counting >= 7 || new Set(digits).size <= 3;
}
