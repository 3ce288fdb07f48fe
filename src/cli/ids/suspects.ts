// Picks out the few words of a text that are worth the patterns of lookalikes.ts. All text that
// `--rewrite` copies comes through here, and a regular expression for the same took six times as long.

const [HYPHEN, UNDERSCORE, DOT, COLON, PERCENT, BACKSLASH, D, F, M] = Buffer.from('-_.:%\\dfm');
const LOWER_CASE = 0x20;

const tableOf = (characters: RegExp): Uint8Array =>
  Uint8Array.from({ length: 128 }, (_, code) => Number(characters.test(String.fromCharCode(code))));

const IS_ALPHANUMERIC = tableOf(/[\da-z]/i);
const IS_IN_WORD = tableOf(/[\w.:%\\/-]/);

/**
 * The index of the next sign of an identifier in `text`, or -1. The signs are 15 letters and digits in
 * a row, an escape, three dotted parts, groups between hyphens or underscores, and a scheme's colon.
 */
function nextSign(text: string, from: number): number {
  // The length of the current run of letters and digits, and the character before that run.
  let [run, opener] = [0, 0];
  /** How many runs in a row have had the same character before them. */
  let repeats = 0;
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 128 && IS_ALPHANUMERIC[code] === 1) {
      if (++run === 15) return at;
      continue;
    }
    if (code === PERCENT || code === BACKSLASH) return at;
    repeats = code === opener && run > 0 ? repeats + 1 : 0;
    if (code === DOT && repeats > 0) return at;
    const joins = code === HYPHEN || code === UNDERSCORE;
    if (joins && repeats > 0 && (run === 4 || repeats === 3)) return at;
    if (code === COLON && run > 1 && endsScheme(text, at)) return at;
    opener = code;
    run = 0;
  }
  return -1;
}

/** Whether the colon at `at` may be that of `km:`, `oid:` or `fd00:`. */
function endsScheme(text: string, at: number): boolean {
  const last = text.charCodeAt(at - 1) | LOWER_CASE;
  return last === M || last === D || (at >= 4 && (text.charCodeAt(at - 4) | LOWER_CASE) === F);
}

/** The words of `text` that have a sign of an identifier. */
export function suspectsIn(text: string): string[] {
  const words: string[] = [];
  for (let end = 0, sign = nextSign(text, 0); sign >= 0; sign = nextSign(text, end)) {
    let start = sign;
    while (start > 0 && isInWord(text, start - 1)) start--;
    for (end = sign; end < text.length && isInWord(text, end); ) end++;
    words.push(text.slice(start, end));
  }
  return words;
}

function isInWord(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code < 128 && IS_IN_WORD[code] === 1;
}
